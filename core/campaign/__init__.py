"""What a plan is made from, and what it hands on to the next plan of its campaign."""
