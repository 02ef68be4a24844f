import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_the_api_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in re.findall("```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text("utf-8"), re.DOTALL):
        exec(example, names)
    assert names["later"].target_met and 0 < names["later"].rates.acquired_coverage < 1
    assert names["result"].target_met and (tmp_path / "alps" / "schedule.csv").exists()


def test_links_and_paths_in_the_docs_exist():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        text = page.read_text("utf-8")
        for link in re.findall(r"\]\((?!http|#)([^)#]+)", text):
            assert (page.parent / link).exists(), (page.name, link)
        for path in re.findall(r"`((?:core|ui|tests|scripts)/[\w/.]*)`", text):
            assert (ROOT / path).exists(), (page.name, path)
