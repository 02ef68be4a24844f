<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
 <context>
  <name>StripPlanner</name>
  <message>
   <source>Plan coverage</source>
   <translation>规划覆盖</translation>
  </message>
  <message>
   <source>Keeping to the budget</source>
   <translation>正在按预算调整</translation>
  </message>
  <message>
   <source>Choosing scenes</source>
   <translation>正在选择存档影像</translation>
  </message>
  <message>
   <source>The locks and orders cost {cost}, and the budget is {budget}. Raise it, or let some go.</source>
   <translation>锁定项和订单的费用为 {cost}，而预算为 {budget}。请提高预算，或放弃其中一部分。</translation>
  </message>
  <message>
   <source>The locked and ordered scenes span {span:.1f} days, not {days:g}. Allow more, or let some go.</source>
   <translation>已锁定和已下单的影像跨越 {span:.1f} 天，超过了 {days:g} 天。请放宽天数，或放弃其中一部分。</translation>
  </message>
  <message>
   <source>No longer kept clear of, since they are not among the orders now: strips {ids} of {plan}.</source>
   <translation>{plan} 的条带 {ids} 已不在现有订单之中，因此不再避开。</translation>
  </message>
  <message>
   <source>Images have come back up to the end of this plan's dates. Carry it forward instead.</source>
   <translation>直到本方案日期结束的影像都已返回。请改用“顺延规划”。</translation>
  </message>
  <message>
   <source>The plan now starts at {time:%Y-%m-%d %H:%M} UTC, after the last image that has come back.</source>
   <translation>方案现从 {time:%Y-%m-%d %H:%M} UTC 开始，即最后一景已返回影像之后。</translation>
  </message>
  <message>
   <source>This plan was saved without its clouds, so its figures now hold for a clear sky. Put its inputs back in the form, and choose the clouds there, to count them again.</source>
   <translation>此方案保存时未包含云量数据，因此现在的数字按晴空计算。若要重新计入云量，请把它的输入放回表单，并在那里选择云量数据。</translation>
  </message>
  <message>
   <source>Planned</source>
   <translation>已规划</translation>
  </message>
  <message>
   <source>Ordered</source>
   <translation>已下单</translation>
  </message>
  <message>
   <source>Clear</source>
   <translation>无云</translation>
  </message>
  <message>
   <source>Cloudy</source>
   <translation>有云</translation>
  </message>
  <message>
   <source>Missed</source>
   <translation>未拍摄</translation>
  </message>
  <message>
   <source>No strip has the id {id}. The plan's ids are: {ids}.</source>
   <translation>没有编号为 {id} 的条带。本方案的编号有：{ids}。</translation>
  </message>
  <message>
   <source>none</source>
   <translation>无</translation>
  </message>
  <message>
   <source>No order has the id {id}. The plan's orders are: {ids}.</source>
   <translation>没有编号为 {id} 的订单。该方案的订单有：{ids}。</translation>
  </message>
  <message>
   <source>Now {status}: {ids}.</source>
   <translation>现为{status}：{ids}。</translation>
  </message>
  <message>
   <source>Cloud masks were not used for these strips, which are not marked clear: {ids}.</source>
   <translation>以下条带未标记为无云，其云掩膜未被使用：{ids}。</translation>
  </message>
  <message>
   <source>The cloud masks with these ids lie off the strips that have them: {ids}.</source>
   <translation>以下编号的云掩膜不在对应的条带上：{ids}。</translation>
  </message>
  <message>
   <source>The cloud masks lie on no strip that is marked clear, and were not used.</source>
   <translation>云掩膜不在任何标记为无云的条带上，因此未被使用。</translation>
  </message>
  <message>
   <source>Cloud masks hide {km2:,.1f} km² of these strips: {ids}.</source>
   <translation>云掩膜遮住了 {km2:,.1f} km²，涉及条带：{ids}。</translation>
  </message>
  <message>
   <source>Planned before the start and never ordered, so now missed: {ids}.</source>
   <translation>规划在开始时间之前且从未下单，现记为未拍摄：{ids}。</translation>
  </message>
  <message>
   <source>“{status}” is not a status. Give one of: {statuses}.</source>
   <translation>“{status}”不是有效状态。请使用以下之一：{statuses}。</translation>
  </message>
  <message>
   <source>These scenes are the results of strips {ids}: {scenes}.</source>
   <translation>以下影像是条带 {ids} 的拍摄结果：{scenes}。</translation>
  </message>
  <message>
   <source>Clear scenes hold only a part of these strips, and the rest does not count as acquired: {ids}.</source>
   <translation>无云影像只覆盖了以下条带的一部分，其余部分不计为已获取：{ids}。</translation>
  </message>
  <message>
   <source>{source} has {count:,} scenes, and the limit is {limit:,}. Narrow its dates, its cloud or the region.</source>
   <translation>{source} 有 {count:,} 景影像，而上限为 {limit:,} 景。请缩小日期、云量或区域的范围。</translation>
  </message>
  <message>
   <source>Planning was cancelled.</source>
   <translation>规划已取消。</translation>
  </message>
  <message>
   <source>{names} and {count} more</source>
   <translation>{names} 及另外 {count} 颗</translation>
  </message>
  <message>
   <source>{path} cannot be written: {reason}.</source>
   <translation>无法写入 {path}：{reason}。</translation>
  </message>
  <message>
   <source>If it is open in QGIS or another program, close it there, or choose another name.</source>
   <translation>如果它已在 QGIS 或其他程序中打开，请先在那里关闭，或另选一个名称。</translation>
  </message>
  <message>
   <source>{files} could not be put back. What was there before is kept in {folder}.</source>
   <translation>{files} 未能恢复。原有内容保存在 {folder} 中。</translation>
  </message>
  <message>
   <source>one of {choices}</source>
   <translation>{choices} 之一</translation>
  </message>
  <message>
   <source>a whole number from {low} to {high}</source>
   <translation>{low} 至 {high} 之间的整数</translation>
  </message>
  <message>
   <source>a number from {low} to {high}</source>
   <translation>{low} 至 {high} 之间的数</translation>
  </message>
  <message>
   <source>a date and time</source>
   <translation>日期和时间</translation>
  </message>
  <message>
   <source>text</source>
   <translation>文本</translation>
  </message>
  <message>
   <source>{label} ({name}) must be {need}, not {value}.</source>
   <translation>{label}（{name}）必须是{need}，而不是 {value}。</translation>
  </message>
  <message>
   <source>This pass cannot see the region.</source>
   <translation>此过境观测不到该区域。</translation>
  </message>
  <message>
   <source>No strip over that spot fits into this pass.</source>
   <translation>此过境安排不下覆盖该点的条带。</translation>
  </message>
  <message>
   <source>No strip fits into this pass.</source>
   <translation>此过境安排不下条带。</translation>
  </message>
  <message>
   <source>A strip cannot last longer than half an orbit.</source>
   <translation>条带时长不能超过半个轨道周期。</translation>
  </message>
  <message>
   <source>It lies outside the dates.</source>
   <translation>它不在规划日期之内。</translation>
  </message>
  <message>
   <source>Its pass is ruled out. Allow that pass first.</source>
   <translation>它所在的过境已被排除。请先允许该过境。</translation>
  </message>
  <message>
   <source>Its pass is ordered by {plan}.</source>
   <translation>该次过境已由{plan}下单。</translation>
  </message>
  <message>
   <source>Its pass was spent on strip {id}.</source>
   <translation>该次过境已用于条带 {id}。</translation>
  </message>
  <message>
   <source>It reaches beyond the terrain that the plan keeps round its region.</source>
   <translation>它超出了方案在区域周围所保存的地形范围。</translation>
  </message>
  <message>
   <source>It clashes with strip {number}: {reason}</source>
   <translation>它与条带 {number} 冲突：{reason}</translation>
  </message>
  <message>
   <source>It does not end after it starts.</source>
   <translation>它的结束时间不晚于开始时间。</translation>
  </message>
  <message>
   <source>The plan is limited to {count} strips. Delete one first, or plan with a higher limit.</source>
   <translation>此方案最多只能有 {count} 个条带。请先删除一个，或提高上限后重新规划。</translation>
  </message>
  <message>
   <source>The plan would cost {cost}, and its budget is {budget}. Delete a strip first, or plan with more.</source>
   <translation>方案的费用将达到 {cost}，而预算为 {budget}。请先删除一个条带，或用更高的预算重新规划。</translation>
  </message>
  <message>
   <source>That would change these ordered strips: {ids}. Mark them planned first, if the orders are off.</source>
   <translation>这会改动以下已下单的条带：{ids}。如果订单已取消，请先把它们标记为已规划。</translation>
  </message>
  <message>
   <source>Strip {id} no longer fits into this plan, so it cannot be planned or ordered again.</source>
   <translation>条带 {id} 已无法放入本方案，因此不能再标记为已规划或已下单。</translation>
  </message>
  <message>
   <source>These scenes are ordered: {ids}. Mark their orders planned first, if those are off.</source>
   <translation>以下影像已下单：{ids}。如果订单已取消，请先将其标记为已规划。</translation>
  </message>
  <message>
   <source>The scenes of these orders are no longer in the plan's archive: {ids}.</source>
   <translation>以下订单的影像已不在方案的存档中：{ids}。</translation>
  </message>
  <message>
   <source>Other customers' orders are not modelled: every pass is taken to be yours, so real delivery may be later.</source>
   <translation>未模拟其他客户的订单：假定每次过境都归你使用，因此实际交付可能更晚。</translation>
  </message>
  <message>
   <source>The budget is not used, since some satellites have no price.</source>
   <translation>部分卫星没有价格，因此未使用预算。</translation>
  </message>
  <message>
   <source>A forecast does not stop at the budget: {share:.0%} of its campaigns spend more than {budget}.</source>
   <translation>预测不会在预算处停止：{share:.0%} 的模拟任务花费超过 {budget}。</translation>
  </message>
  <message>
   <source>The awaited strips ({ids}) are taken to have been flown, and may come back cloudy like any other.</source>
   <translation>待返回的条带（{ids}）视为已拍摄，和其他条带一样可能有云。</translation>
  </message>
  <message>
   <source>The plan's scenes ({count:,}) count as acquired. What they cost, {cost}, is not in the forecast.</source>
   <translation>方案中的影像（{count:,} 景）按已获取计。其费用 {cost} 未计入预测。</translation>
  </message>
  <message>
   <source>Locked strips after the end ({count}) are paid for, but do not count towards the target.</source>
   <translation>结束时间之后的锁定条带（{count} 条）计入费用，但不计入覆盖目标。</translation>
  </message>
  <message>
   <source>The method and the goal are not used: a forecast takes every useful pass, to finish as soon as it can.</source>
   <translation>未使用所选的方法和规划目标：预测会利用每次有用的过境，以求尽早完成。</translation>
  </message>
  <message>
   <source>The limit of {count} strips holds for the whole campaign. The forecast does not save them for the best passes, so it is pessimistic.</source>
   <translation>{count} 条条带的上限适用于整个拍摄任务。预测不会把条带留给最好的过境，因此偏保守。</translation>
  </message>
  <message>
   <source>Design orbits give about the right number of passes, but not the real ones: read the forecast in days, not dates. This applies to {names}.</source>
   <translation>设计轨道的过境次数大致正确，但并非真实过境：请按天数而非日期解读预测。涉及 {names}。</translation>
  </message>
  <message>
   <source>No pass can see the region within the dates and the satellites' limits.</source>
   <translation>在所选日期和卫星限制内，没有过境能观测到该区域。</translation>
  </message>
  <message>
   <source>Within these dates and limits, at most {share:.1f} % of the region can be had.</source>
   <translation>在这些日期和限制内，最多只能获取区域的 {share:.1f} %。</translation>
  </message>
  <message>
   <source>{share:.0f} % of the runs reach the limit on strips before the target.</source>
   <translation>{share:.0f} % 的模拟在达到目标前就用完了条带上限。</translation>
  </message>
  <message>
   <source>{share:.0f} % of the runs miss the {target:g} % target by the end. Look further ahead, or lower it.</source>
   <translation>{share:.0f} % 的模拟到结束时仍未达到 {target:g} % 的目标。请延长预测天数或降低目标。</translation>
  </message>
  <message>
   <source>There is no cloud data for {share:.3g} % of the ground and dates. It is taken as {assumed:.0f} % cloudy.</source>
   <translation>{share:.3g} % 的地面和日期没有云量数据，按 {assumed:.0f} % 云量计。</translation>
  </message>
  <message>
   <source>A forecast needs satellites. Scenes are to hand at once.</source>
   <translation>预测需要卫星。存档影像可以立即获得。</translation>
  </message>
  <message>
   <source>A forecast needs satellites, a start and an end. Flat tracks have no dates.</source>
   <translation>预测需要卫星以及开始和结束时间。平面轨迹没有日期。</translation>
  </message>
  <message>
   <source>A forecast needs a chance of cloud or a source of clouds.</source>
   <translation>预测需要有云概率或云量数据源。</translation>
  </message>
  <message>
   <source>Finding passes</source>
   <translation>正在查找过境</translation>
  </message>
  <message>
   <source>Making the first plan</source>
   <translation>正在制定初始方案</translation>
  </message>
  <message>
   <source>Simulating campaigns</source>
   <translation>正在模拟拍摄任务</translation>
  </message>
  <message>
   <source>Chance by the end</source>
   <translation>按期完成的概率</translation>
  </message>
  <message>
   <source>Clear coverage against date (UTC). The line is the median run; the band holds 80% of the runs.</source>
   <translation>无云覆盖率随日期（UTC）的变化。曲线为中位数，色带包含 80% 的模拟。</translation>
  </message>
  <message>
   <source>Estimate</source>
   <translation>估计值</translation>
  </message>
  <message>
   <source>Sampling error (95%)</source>
   <translation>抽样误差（95%）</translation>
  </message>
  <message>
   <source>Target</source>
   <translation>目标</translation>
  </message>
  <message>
   <source>Forecast</source>
   <translation>预测</translation>
  </message>
  <message>
   <source>Runs</source>
   <translation>模拟次数</translation>
  </message>
  <message>
   <source>Campaigns to simulate. Four times as many halve the sampling error.</source>
   <translation>模拟拍摄任务的次数。次数增至四倍，抽样误差减半。</translation>
  </message>
  <message>
   <source>Time to check an image</source>
   <translation>影像检查用时</translation>
  </message>
  <message>
   <source>From taking an image until the plan can act on what was clear in it.</source>
   <translation>从拍摄到能够根据其无云部分重新规划所需的时间。</translation>
  </message>
  <message>
   <source>Cloud banks last</source>
   <translation>云系持续时间</translation>
  </message>
  <message>
   <source>After this time, the likeness of the banks to what they were has fallen to 37 %.</source>
   <translation>经过这段时间，云系与原先的相关性降至 37 %。</translation>
  </message>
  <message>
   <source>Size of cloud banks</source>
   <translation>云系尺度</translation>
  </message>
  <message>
   <source>At this distance, the likeness of the banks over two places has fallen to about 37 %.</source>
   <translation>相距这么远时，两地云系的相关性降至约 37 %。</translation>
  </message>
  <message>
   <source>Broken cloud</source>
   <translation>碎云占比</translation>
  </message>
  <message>
   <source>Share of the sky's variation that comes from small clouds, which pass within the hour, not from banks.</source>
   <translation>云的变化中来自一小时内即飘过的小块云（而非云系）的比例。</translation>
  </message>
  <message>
   <source>Size of broken cloud</source>
   <translation>碎云尺度</translation>
  </message>
  <message>
   <source>Size of the small clouds and of the holes between them.</source>
   <translation>小块云及其间云隙的大小。</translation>
  </message>
  <message>
   <source>The forecast in {source} is damaged and cannot be opened.</source>
   <translation>{source} 中的预测已损坏，无法打开。</translation>
  </message>
  <message>
   <source>The forecast in {source} was saved by a newer Strip Planner. Update the plugin to open it.</source>
   <translation>{source} 中的预测由更新版本的 Strip Planner 保存。请更新插件后再打开。</translation>
  </message>
  <message>
   <source>Late ground</source>
   <translation>易延误区域</translation>
  </message>
  <message>
   <source>{chance} chance of {target:g}% clear by {date}.</source>
   <translation>到 {date} 无云覆盖 {target:g}% 的概率：{chance}。</translation>
  </message>
  <message>
   <source>Lucky (10%)</source>
   <translation>乐观（10%）</translation>
  </message>
  <message>
   <source>Likely (50%)</source>
   <translation>一般（50%）</translation>
  </message>
  <message>
   <source>Safe (90%)</source>
   <translation>稳妥（90%）</translation>
  </message>
  <message>
   <source>Dates (UTC)</source>
   <translation>日期（UTC）</translation>
  </message>
  <message>
   <source>Clouds</source>
   <translation>云量</translation>
  </message>
  <message>
   <source>Ground is late after</source>
   <translation>晚于此时算作延误</translation>
  </message>
  <message>
   <source>After the end</source>
   <translation>晚于结束时间</translation>
  </message>
  <message>
   <source>{days:.1f} days</source>
   <translation>{days:.1f} 天</translation>
  </message>
  <message>
   <source>after the end</source>
   <translation>晚于结束时间</translation>
  </message>
  <message>
   <source>Sampling error (95%): {interval}.</source>
   <translation>抽样误差（95%）：{interval}。</translation>
  </message>
  <message>
   <source>Target met in {share}% of runs</source>
   <translation>{share}% 的模拟达到目标</translation>
  </message>
  <message>
   <source>Strips</source>
   <translation>条带</translation>
  </message>
  <message>
   <source>Imagery</source>
   <translation>影像面积</translation>
  </message>
  <message>
   <source>Cost</source>
   <translation>费用</translation>
  </message>
  <message>
   <source>{figure}, on average</source>
   <translation>{figure}（平均）</translation>
  </message>
  <message>
   <source>{figure}, at most in 90% of runs</source>
   <translation>{figure}（90% 的模拟不超过）</translation>
  </message>
  <message>
   <source>The region has no polygon with a priority above zero.</source>
   <translation>区域中没有优先级大于零的多边形。</translation>
  </message>
  <message>
   <source>A grid of {size:g} km has over {most:,} cells here. Choose {smallest:.2g} km or more.</source>
   <translation>此处 {size:g} km 的网格超过 {most:,} 个单元。请选择 {smallest:.2g} km 或更大的网格。</translation>
  </message>
  <message>
   <source>{place}: a footprint that spans half the Earth or more was left out. Catalogues misdraw some at 180°.</source>
   <translation>{place}：已略去一个跨越半个地球或更大范围的覆盖范围。目录有时会画错 180° 经线处的覆盖范围。</translation>
  </message>
  <message>
   <source>{source} has no scenes.</source>
   <translation>{source} 中没有影像。</translation>
  </message>
  <message>
   <source>The archive</source>
   <translation>存档</translation>
  </message>
  <message>
   <source>Scenes that are listed twice were counted once: {count:,}.</source>
   <translation>重复列出的影像只计一次：{count:,} 景。</translation>
  </message>
  <message>
   <source>Scenes that share an id have got a code after it: {count:,}.</source>
   <translation>编号相同的影像已在编号后加上代码：{count:,} 景。</translation>
  </message>
  <message>
   <source>{place}: the smallest order is larger than the largest.</source>
   <translation>{place}：最小订单大于最大订单。</translation>
  </message>
  <message>
   <source>{source}: its incidence angles are measured from the horizon, and were turned to be from the vertical.</source>
   <translation>{source}：其入射角是从地平线量起的，已换算为从垂线量起。</translation>
  </message>
  <message>
   <source>{source}: scenes that state no price count as free: {count:,} of {total:,}.</source>
   <translation>{source}：未注明价格的影像按免费计：{total:,} 景中有 {count:,} 景。</translation>
  </message>
  <message>
   <source>{source}: scenes with a cost and a price per km² are bought whole: {count:,} of {total:,}.</source>
   <translation>{source}：同时有整景价格和每 km² 价格的影像按整景购买：{total:,} 景中有 {count:,} 景。</translation>
  </message>
  <message>
   <source>The address of a STAC API must begin with https:// or http://, and name a host.</source>
   <translation>STAC API 的地址必须以 https:// 或 http:// 开头，并包含主机名。</translation>
  </message>
  <message>
   <source>its answer is cut short, or is not JSON</source>
   <translation>其响应不完整，或不是 JSON</translation>
  </message>
  <message>
   <source>The search of {host} failed: {reason}. No scenes were taken from it.</source>
   <translation>搜索 {host} 失败：{reason}。未从中采用任何影像。</translation>
  </message>
  <message>
   <source>it links to an address that is not one of the web</source>
   <translation>它链接到的地址不是网址</translation>
  </message>
  <message>
   <source>it links to {address}, and your login is not sent there</source>
   <translation>它链接到 {address}，而您的登录信息不会发往该处</translation>
  </message>
  <message>
   <source>{host} is busy: waiting {seconds:.0f} s</source>
   <translation>{host} 繁忙：等待 {seconds:.0f} 秒</translation>
  </message>
  <message>
   <source>it answered with the status {status}</source>
   <translation>它返回了状态码 {status}</translation>
  </message>
  <message>
   <source>It needs a login.</source>
   <translation>需要登录。</translation>
  </message>
  <message>
   <source>Try again later.</source>
   <translation>请稍后再试。</translation>
  </message>
  <message>
   <source>Scene id</source>
   <translation>影像编号</translation>
  </message>
  <message>
   <source>Taken (UTC)</source>
   <translation>拍摄时间（UTC）</translation>
  </message>
  <message>
   <source>Cloud</source>
   <translation>云量</translation>
  </message>
  <message>
   <source>Resolution</source>
   <translation>分辨率</translation>
  </message>
  <message>
   <source>Off nadir</source>
   <translation>偏离星下点角</translation>
  </message>
  <message>
   <source>Incidence</source>
   <translation>入射角</translation>
  </message>
  <message>
   <source>Cost of the whole scene</source>
   <translation>整景价格</translation>
  </message>
  <message>
   <source>Price per km²</source>
   <translation>每平方公里价格</translation>
  </message>
  <message>
   <source>Smallest order</source>
   <translation>最小订单</translation>
  </message>
  <message>
   <source>Largest order</source>
   <translation>最大订单</translation>
  </message>
  <message>
   <source>Satellite</source>
   <translation>卫星</translation>
  </message>
  <message>
   <source>Other attribute</source>
   <translation>其他属性</translation>
  </message>
  <message>
   <source>The column {header} is marked {words}, which is not understood and may change its meaning.</source>
   <translation>{header} 列标有 {words}，无法理解，且可能改变该列的含义。</translation>
  </message>
  <message>
   <source>The columns {first} and {second} both mean {name}. Remove or rename one.</source>
   <translation>{first} 列和 {second} 列都表示 {name}。请删除或重命名其中一列。</translation>
  </message>
  <message>
   <source>These columns are not understood, and look as if they would change the plan: {headers}.</source>
   <translation>无法理解这些列，而它们看起来会改变方案：{headers}。</translation>
  </message>
  <message>
   <source>Prices must all be in one currency, and {header} names several: {names}.</source>
   <translation>所有价格必须使用同一种货币，而 {header} 中有多种：{names}。</translation>
  </message>
  <message>
   <source>{value} must be from 0 to {most:g}.</source>
   <translation>{value} 必须在 0 到 {most:g} 之间。</translation>
  </message>
  <message>
   <source>No answer from {host}: {reason}. Check the address, the connection and any proxy.</source>
   <translation>{host} 没有响应：{reason}。请检查地址、网络连接和代理。</translation>
  </message>
  <message>
   <source>Searching {host}</source>
   <translation>正在搜索 {host}</translation>
  </message>
  <message>
   <source>{host} sent scenes of other collections, which were left out: {count:,}.</source>
   <translation>{host} 返回了其他数据集的影像，已略去：{count:,} 景。</translation>
  </message>
  <message>
   <source>{host} has no scenes here in {names}. Check the collection's name, the dates and the cloud.</source>
   <translation>{host} 的 {names} 在此处没有影像。请检查数据集名称、日期和云量。</translation>
  </message>
  <message>
   <source>{address} offers no search. Give the address of a STAC API, not of a static catalogue.</source>
   <translation>{address} 不提供搜索。请给出 STAC API 的地址，而不是静态目录的地址。</translation>
  </message>
  <message>
   <source>its answer is not the list that was asked for</source>
   <translation>其响应不是所请求的列表</translation>
  </message>
  <message>
   <source>its pages go round in a loop, so the last cannot be reached</source>
   <translation>其分页构成循环，无法到达最后一页</translation>
  </message>
  <message>
   <source>{host} was asked to leave out scenes with more than {limit:g} % cloud.</source>
   <translation>已要求 {host} 略去云量超过 {limit:g} % 的影像。</translation>
  </message>
  <message>
   <source>{host} left out the scenes with more than {limit:g} % cloud: {count:,}.</source>
   <translation>{host} 略去了云量超过 {limit:g} % 的影像：{count:,} 景。</translation>
  </message>
  <message>
   <source>Searching {host}: {count:,} scenes</source>
   <translation>正在搜索 {host}：{count:,} 景</translation>
  </message>
  <message>
   <source>it counts {count:,} scenes, but its pages end after {found:,}</source>
   <translation>它报告有 {count:,} 景影像，但分页在 {found:,} 景后就结束了</translation>
  </message>
  <message>
   <source>{host} sent one full page, and neither a count nor a next page. It may have more scenes.</source>
   <translation>{host} 返回了满满一页，但既无总数也无下一页。它可能还有更多影像。</translation>
  </message>
  <message>
   <source>Type at least {count} letters of the name.</source>
   <translation>请至少输入名称的 {count} 个字符。</translation>
  </message>
  <message>
   <source>CelesTrak has no orbit for {query} (HTTP 404), and asks programs to stop there. Update again to go on without it.</source>
   <translation>CelesTrak 没有 {query} 的轨道（HTTP 404），并要求程序就此停止。再次更新即可跳过它继续。</translation>
  </message>
  <message>
   <source>CelesTrak answered with HTTP {status}. Try again later.</source>
   <translation>CelesTrak 返回 HTTP {status}。请稍后重试。</translation>
  </message>
  <message>
   <source>CelesTrak refused a request (HTTP {status}). It is left alone for two hours after that.</source>
   <translation>CelesTrak 拒绝了请求（HTTP {status}）。此后两小时内不再向其发送请求。</translation>
  </message>
  <message>
   <source>CelesTrak has already sent these orbits to your address. Searches still work. It says: {answer}</source>
   <translation>CelesTrak 已向您的地址发送过这些轨道。搜索仍可使用。它的答复：{answer}</translation>
  </message>
  <message>
   <source>The answer from CelesTrak holds no orbits. A proxy or a login page may be in the way.</source>
   <translation>CelesTrak 的响应中没有轨道数据，可能被代理或登录页面拦截。</translation>
  </message>
  <message>
   <source>Time (UTC)</source>
   <translation>时间（UTC）</translation>
  </message>
  <message>
   <source>Longitude</source>
   <translation>经度</translation>
  </message>
  <message>
   <source>Latitude</source>
   <translation>纬度</translation>
  </message>
  <message>
   <source>Cloud cover</source>
   <translation>云量</translation>
  </message>
  <message>
   <source>{source}: every time is midnight, and holds from noon to noon. For whole days, give dates alone.</source>
   <translation>{source}：所有时间都是午夜，因此各自从前一天正午适用到当天正午。若指整天，请只写日期。</translation>
  </message>
  <message>
   <source>{source} holds several rasters. Give one.</source>
   <translation>{source} 含有多个栅格。请只提供一个。</translation>
  </message>
  <message>
   <source>{layer}, month by month</source>
   <translation>{layer}，逐月</translation>
  </message>
  <message>
   <source>{source} spans more than {limit:,} times and nodes. Use a coarser grid or a smaller area.</source>
   <translation>{source} 的时刻与格点组合超过 {limit:,} 个。请使用更粗的网格或更小的范围。</translation>
  </message>
  <message>
   <source>{place}: a later row gives another value for the same time and place.</source>
   <translation>{place}：后面有一行对同一时间和位置给出了不同的值。</translation>
  </message>
  <message>
   <source>{place}: {name} is {value:g}, outside {low} to {high}.</source>
   <translation>{place}：{name} 为 {value:g}，超出 {low} 至 {high} 的范围。</translation>
  </message>
  <message>
   <source>{source}: every cloud value is empty.</source>
   <translation>{source}：所有云量值均为空。</translation>
  </message>
  <message>
   <source>{source}: no cloud value is above {most:g}, so they could be fractions, oktas, tenths or per cent. Give their unit, as in the header cloud_fraction, or write one with a % sign.</source>
   <translation>{source}：云量值都不大于 {most:g}，可能是比例、八分量、十分量或百分比。请给出单位（例如表头写 cloud_fraction），或给其中一个值加上 % 号。</translation>
  </message>
  <message>
   <source>{place}: the values of {name} are not evenly spaced. Clouds must be on a regular grid.</source>
   <translation>{place}：{name} 的值间隔不均匀。云量必须位于规则网格上。</translation>
  </message>
  <message>
   <source>Longitude, latitude</source>
   <translation>经度、纬度</translation>
  </message>
  <message>
   <source>Latitude, longitude</source>
   <translation>纬度、经度</translation>
  </message>
  <message>
   <source>Outline</source>
   <translation>轮廓</translation>
  </message>
  <message>
   <source>Box</source>
   <translation>矩形范围</translation>
  </message>
  <message>
   <source>Line</source>
   <translation>线</translation>
  </message>
  <message>
   <source>Points</source>
   <translation>点</translation>
  </message>
  <message>
   <source>Type or paste coordinates, a bounding box or WKT.</source>
   <translation>请输入或粘贴坐标、矩形范围或 WKT。</translation>
  </message>
  <message>
   <source>The text</source>
   <translation>输入的文本</translation>
  </message>
  <message>
   <source>These coordinates are in {crs}. Give longitude and latitude, or load them as a layer.</source>
   <translation>这些坐标属于 {crs}。请给出经纬度，或将其作为图层加载。</translation>
  </message>
  <message>
   <source>These are not longitudes and latitudes in degrees: a value is too large.</source>
   <translation>数值过大，不是以度为单位的经纬度。</translation>
  </message>
  <message>
   <source>Which comes first, longitude or latitude? The numbers could be either.</source>
   <translation>经度和纬度哪个在前？这些数字两种读法都成立。</translation>
  </message>
  <message>
   <source>A latitude of {value:g}° lies beyond the pole. Check which coordinate comes first.</source>
   <translation>纬度 {value:g}° 超出了极点。请检查哪个坐标在前。</translation>
  </message>
  <message>
   <source>A box needs two corners, a line at least two points, and an outline three.</source>
   <translation>矩形范围需要两个角点，线至少需要两个点，轮廓至少需要三个点。</translation>
  </message>
  <message>
   <source>These points do not go round an area. Are they a line, or separate points?</source>
   <translation>这些点没有围成一个面。它们是一条线，还是各自独立的点？</translation>
  </message>
  <message>
   <source>{source} has no polygons.</source>
   <translation>{source} 中没有多边形。</translation>
  </message>
  <message>
   <source>A point at {lon}, {lat}.</source>
   <translation>一个点，位于{lon}、{lat}。</translation>
  </message>
  <message>
   <source>A box from {west} to {east} and from {south} to {north}.</source>
   <translation>矩形范围：{west} 至{east}，{south} 至{north}。</translation>
  </message>
  <message>
   <source>An outline of {count} points, from {west} to {east} and from {south} to {north}.</source>
   <translation>由 {count} 个点组成的轮廓：{west} 至{east}，{south} 至{north}。</translation>
  </message>
  <message>
   <source>A line of {count} points, from {west} to {east} and from {south} to {north}.</source>
   <translation>由 {count} 个点组成的线：{west} 至{east}，{south} 至{north}。</translation>
  </message>
  <message>
   <source>{count} points, from {west} to {east} and from {south} to {north}.</source>
   <translation>{count} 个点：{west} 至{east}，{south} 至{north}。</translation>
  </message>
  <message>
   <source>{value}° W</source>
   <translation>西经 {value}°</translation>
  </message>
  <message>
   <source>{value}° E</source>
   <translation>东经 {value}°</translation>
  </message>
  <message>
   <source>{value}° S</source>
   <translation>南纬 {value}°</translation>
  </message>
  <message>
   <source>{value}° N</source>
   <translation>北纬 {value}°</translation>
  </message>
  <message>
   <source>A province with ten satellites</source>
   <translation>十颗卫星覆盖一个省</translation>
  </message>
  <message>
   <source>Sichuan (rough outline)</source>
   <translation>四川（粗略轮廓）</translation>
  </message>
  <message>
   <source>A city in one agile pass</source>
   <translation>一次敏捷过境覆盖一座城市</translation>
  </message>
  <message>
   <source>London (rough outline)</source>
   <translation>伦敦（粗略轮廓）</translation>
  </message>
  <message>
   <source>A city from made-up archive scenes and new images</source>
   <translation>用虚构的存档影像和新拍影像覆盖一座城市</translation>
  </message>
  <message>
   <source>{value} is not a time of day, such as 10:30.</source>
   <translation>{value} 不是如 10:30 的时刻。</translation>
  </message>
  <message>
   <source>The prices are in several currencies ({currencies}), and are not converted. Give them all in one.</source>
   <translation>价格使用了多种货币（{currencies}），且不会换算。请统一为一种货币。</translation>
  </message>
  <message>
   <source>Name</source>
   <translation>名称</translation>
  </message>
  <message>
   <source>Shown on the satellite's strips. No two may be the same.</source>
   <translation>显示在该卫星的条带上，不能重名。</translation>
  </message>
  <message>
   <source>NORAD id</source>
   <translation>NORAD 编号</translation>
  </message>
  <message>
   <source>Catalogue number, by which its orbit is looked up.</source>
   <translation>用于查找轨道的编目号。</translation>
  </message>
  <message>
   <source>Local time</source>
   <translation>地方时</translation>
  </message>
  <message>
   <source>For a design orbit: local time at which it crosses the equator southwards, such as 10:30.</source>
   <translation>用于设计轨道：卫星向南穿过赤道时的地方时，如 10:30。</translation>
  </message>
  <message>
   <source>Phase</source>
   <translation>相位</translation>
  </message>
  <message>
   <source>For a design orbit: its place round the orbit. Give satellites that share an orbit different phases.</source>
   <translation>用于设计轨道：卫星在轨道上的位置。同一轨道上的卫星应使用不同的相位。</translation>
  </message>
  <message>
   <source>TLE line 1</source>
   <translation>TLE 第 1 行</translation>
  </message>
  <message>
   <source>First line of the orbit as a two-line element set.</source>
   <translation>两行轨道根数的第一行。</translation>
  </message>
  <message>
   <source>TLE line 2</source>
   <translation>TLE 第 2 行</translation>
  </message>
  <message>
   <source>Second line of the orbit as a two-line element set.</source>
   <translation>两行轨道根数的第二行。</translation>
  </message>
  <message>
   <source>OMM</source>
   <translation>OMM</translation>
  </message>
  <message>
   <source>The orbit as an orbit mean-elements message in JSON.</source>
   <translation>JSON 格式的轨道平根数报文。</translation>
  </message>
  <message>
   <source>Notes</source>
   <translation>备注</translation>
  </message>
  <message>
   <source>Your own remarks. They do not affect the plan.</source>
   <translation>您自己的备注，不影响规划。</translation>
  </message>
  <message>
   <source>Design altitude</source>
   <translation>设计轨道高度</translation>
  </message>
  <message>
   <source>For a design orbit: its height, if that is not the altitude at which the swath and resolution hold.</source>
   <translation>用于设计轨道：轨道的实际高度。仅当它不同于幅宽和分辨率所对应的高度时填写。</translation>
  </message>
  <message>
   <source>Local time, ascending node</source>
   <translation>升交点地方时</translation>
  </message>
  <message>
   <source>Local time, either node</source>
   <translation>地方时（交点未定）</translation>
  </message>
  <message>
   <source>Half field of view</source>
   <translation>半视场角</translation>
  </message>
  <message>
   <source>Half swath</source>
   <translation>半幅宽</translation>
  </message>
  <message>
   <source>Multispectral resolution</source>
   <translation>多光谱分辨率</translation>
  </message>
  <message>
   <source>Short name</source>
   <translation>简称</translation>
  </message>
  <message>
   <source>Max incidence angle</source>
   <translation>最大入射角</translation>
  </message>
  <message>
   <source>Min incidence angle</source>
   <translation>最小入射角</translation>
  </message>
  <message>
   <source>Range of incidence angles</source>
   <translation>入射角范围</translation>
  </message>
  <message>
   <source>Local time, descending node</source>
   <translation>降交点地方时</translation>
  </message>
  <message>
   <source>Node of the local time</source>
   <translation>地方时所指的交点</translation>
  </message>
  <message>
   <source>It flies near 530 km, above the 481 km of its published figures, so its strips are wider and coarser.</source>
   <translation>它在约 530 km 的高度飞行，高于公布参数所对应的 481 km，因此条带更宽、分辨率更低。</translation>
  </message>
  <message>
   <source>GF02A has sunk to 440 km and GF02B to 499 km, so their strips are narrower than published.</source>
   <translation>GF02A 已降至 440 km，GF02B 已降至 499 km，因此条带比公布的更窄。</translation>
  </message>
  <message>
   <source>Gone or falling: in August 2026, three were no longer listed as active and three were below 370 km. The design orbits keep the published 535 km.</source>
   <translation>已退出或正在坠落：2026 年 8 月，三颗已不在在轨工作列表中，另三颗低于 370 km。设计轨道仍采用公布的 535 km。</translation>
  </message>
  <message>
   <source>Sentinel-1 (radar)</source>
   <translation>Sentinel-1（雷达）</translation>
  </message>
  <message>
   <source>TerraSAR-X (radar)</source>
   <translation>TerraSAR-X（雷达）</translation>
  </message>
  <message>
   <source>PAZ (radar)</source>
   <translation>PAZ（雷达）</translation>
  </message>
  <message>
   <source>The height at which the published figures hold is not known. If it is below 512 km, real strips are wider and coarser.</source>
   <translation>公布参数所对应的高度未知。若该高度低于 512 km，实际条带会更宽、分辨率更低。</translation>
  </message>
  <message>
   <source>SkySat (low orbits)</source>
   <translation>SkySat（低轨道）</translation>
  </message>
  <message>
   <source>In August 2026 these flew at 381 to 434 km, well below the operator's 475 km. Ask whether they still take orders.</source>
   <translation>2026 年 8 月，这些卫星的高度为 381 至 434 km，远低于运营方公布的 475 km。请确认它们是否仍接受订单。</translation>
  </message>
  <message>
   <source>All have the figures of Mark IV. A Mark V has a swath of 6.7 km at 0.7 m.</source>
   <translation>均采用 Mark IV 的参数。Mark V 的幅宽为 6.7 km，分辨率为 0.7 m。</translation>
  </message>
  <message>
   <source>TanDEM-X (radar)</source>
   <translation>TanDEM-X（雷达）</translation>
  </message>
  <message>
   <source>COSMO-SkyMed (radar)</source>
   <translation>COSMO-SkyMed（雷达）</translation>
  </message>
  <message>
   <source>RADARSAT-2 (radar)</source>
   <translation>RADARSAT-2（雷达）</translation>
  </message>
  <message>
   <source>ICEYE (radar)</source>
   <translation>ICEYE（雷达）</translation>
  </message>
  <message>
   <source>Ask ICEYE which of these take orders.</source>
   <translation>请向 ICEYE 确认其中哪些卫星接受订单。</translation>
  </message>
  <message>
   <source>ALOS-2 (radar)</source>
   <translation>ALOS-2（雷达）</translation>
  </message>
  <message>
   <source>ALOS-4 (radar)</source>
   <translation>ALOS-4（雷达）</translation>
  </message>
  <message>
   <source>NISAR (radar)</source>
   <translation>NISAR（雷达）</translation>
  </message>
  <message>
   <source>The row does not match the header. It is cut short, or has a comma too many.</source>
   <translation>该行与表头不符：内容不完整，或多了一个逗号。</translation>
  </message>
  <message>
   <source>{keyword} is {value}. Only SGP4 elements, with {keyword} = {allowed}, can be used.</source>
   <translation>{keyword} 为 {value}。只能使用 {keyword} = {allowed} 的 SGP4 根数。</translation>
  </message>
  <message>
   <source>The orbit has no {keyword}.</source>
   <translation>轨道缺少 {keyword}。</translation>
  </message>
  <message>
   <source>The omm cell must hold one orbit, as an OMM in JSON.</source>
   <translation>omm 单元格必须是一条 JSON 格式的 OMM 轨道。</translation>
  </message>
  <message>
   <source>{source}: one record holds {count} lines of TLE. Give each orbit its own record.</source>
   <translation>{source}：一条记录含有 {count} 行 TLE。请为每条轨道单独写一条记录。</translation>
  </message>
  <message>
   <source>{keyword} is given twice for one orbit.</source>
   <translation>同一条轨道中 {keyword} 出现了两次。</translation>
  </message>
  <message>
   <source>XML with a DOCTYPE is not read. An OMM needs none, so remove it.</source>
   <translation>不读取带 DOCTYPE 的 XML。OMM 不需要它，请将其删除。</translation>
  </message>
  <message>
   <source>{place}: the XML is broken or cut short ({reason}).</source>
   <translation>{place}：XML 已损坏或不完整（{reason}）。</translation>
  </message>
  <message>
   <source>Assumed: {figures}</source>
   <translation>假定值：{figures}</translation>
  </message>
  <message>
   <source>{source} lists no satellites.</source>
   <translation>{source} 中没有列出卫星。</translation>
  </message>
  <message>
   <source>{source} lists {count} satellites. Keep at most {limit}.</source>
   <translation>{source} 列出了 {count} 颗卫星。最多可保留 {limit} 颗。</translation>
  </message>
  <message>
   <source>{source}: the column for {name} gives no unit, and was read in {unit}.</source>
   <translation>{source}：{name} 列未注明单位，已按 {unit} 读取。</translation>
  </message>
  <message>
   <source>{place}: {other} was not used, because the row also gives {column}.</source>
   <translation>{place}：未使用 {other}，因为该行还给出了 {column}。</translation>
  </message>
  <message>
   <source>{place}: {cell} was read as the half to each side, so {column} is {value}.</source>
   <translation>{place}：{cell} 已按单侧的一半读取，因此 {column} 为 {value}。</translation>
  </message>
  <message>
   <source>{place}: of {cell}, the sharpest was taken, so {column} is {value}.</source>
   <translation>{place}：已取 {cell} 中最高的分辨率，因此 {column} 为 {value}。</translation>
  </message>
  <message>
   <source>The node {value} is neither ascending nor descending.</source>
   <translation>交点 {value} 既不是升交点也不是降交点。</translation>
  </message>
  <message>
   <source>This time is for one node, but the row says {value}.</source>
   <translation>这个时间属于一个交点，但该行写的是 {value}。</translation>
  </message>
  <message>
   <source>{place}: {cell} names no node, and was read as the descending one (ltdn).</source>
   <translation>{place}：{cell} 未指明交点，已按降交点（ltdn）读取。</translation>
  </message>
  <message>
   <source>{place}: {cell} was read by its own node, so ltdn is {value}.</source>
   <translation>{place}：{cell} 已按其指明的交点读取，因此 ltdn 为 {value}。</translation>
  </message>
  <message>
   <source>One incidence angle could be the least or the most. Give a range, such as 20-45.</source>
   <translation>单个入射角可能是最小值，也可能是最大值。请给出范围，例如 20-45。</translation>
  </message>
  <message>
   <source>Only a radar must look to the side. Set sensor to sar, or give the largest angle.</source>
   <translation>只有雷达必须侧视。请将 sensor 设为 sar，或只给出最大角度。</translation>
  </message>
  <message>
   <source>An incidence angle needs the row's altitude_km, to be turned into a roll.</source>
   <translation>入射角需要该行的 altitude_km 才能换算为侧摆角。</translation>
  </message>
  <message>
   <source>{place}: the incidence of {cell} was taken at the middle of the swath, as a roll of {roll}°.</source>
   <translation>{place}：入射角 {cell} 按幅宽中心计，换算为侧摆角 {roll}°。</translation>
  </message>
  <message>
   <source>An incidence angle must be from 0 to 90°.</source>
   <translation>入射角必须在 0 到 90° 之间。</translation>
  </message>
  <message>
   <source>{value} is not a catalogue number, such as 25544.</source>
   <translation>{value} 不是如 25544 的编目号。</translation>
  </message>
  <message>
   <source>The two TLE lines are of different satellites, {first} and {second}.</source>
   <translation>两行 TLE 属于不同的卫星：{first} 和 {second}。</translation>
  </message>
  <message>
   <source>These elements are for SGP4-XP. Only SGP4 elements can be used.</source>
   <translation>这些是 SGP4-XP 根数。只能使用 SGP4 根数。</translation>
  </message>
  <message>
   <source>The TLE's epoch is on day {day:g} of the year.</source>
   <translation>TLE 的历元为当年第 {day:g} 天。</translation>
  </message>
  <message>
   <source>Line {which} of the TLE is missing.</source>
   <translation>缺少 TLE 第 {which} 行。</translation>
  </message>
  <message>
   <source>Line {which} of the TLE lacks its checksum, the 69th character. Copy it again from its source.</source>
   <translation>TLE 第 {which} 行缺少校验和（第 69 个字符）。请从来源处重新复制。</translation>
  </message>
  <message>
   <source>Line {which} of the TLE is cut short or garbled. Copy it again from its source.</source>
   <translation>TLE 第 {which} 行不完整或有乱码。请从来源重新复制。</translation>
  </message>
  <message>
   <source>Line {which} of the TLE fails its checksum: it ends in {found}, not {total}. It was changed or cut short.</source>
   <translation>TLE 第 {which} 行校验失败：末位是 {found}，而不是 {total}。该行被改动过或不完整。</translation>
  </message>
  <message>
   <source>The orbit's {keyword} is {value:.10g}, outside {low:.10g} to {high:.10g}.</source>
   <translation>轨道的 {keyword} 为 {value:.10g}，超出 {low:.10g} 至 {high:.10g} 的范围。</translation>
  </message>
  <message>
   <source>{source} is a picture, not heights.</source>
   <translation>{source} 是图片，不是高程。</translation>
  </message>
  <message>
   <source>{source} can only hold values from 0 to 255. They were taken as heights, but may be shading.</source>
   <translation>{source} 只能存放 0 至 255 的值。已将其视为高程，但也可能是山体阴影。</translation>
  </message>
  <message>
   <source>Of the {count} bands of {source}, only the first was read.</source>
   <translation>{source} 有 {count} 个波段，只读取了第一个。</translation>
  </message>
  <message>
   <source>{source} holds the value {value:g}, which is no height on Earth. If its heights are in feet, choose that unit. If the value means no data, declare it so.</source>
   <translation>{source} 含有数值 {value:g}，地球上没有这样的高程。如果高程以英尺计，请选择该单位；如果该值表示无数据，请作此声明。</translation>
  </message>
  <message>
   <source>{source} gives its heights in {unit}, but was read in the unit that you chose.</source>
   <translation>{source} 声明的高程单位是 {unit}，但已按您选择的单位读取。</translation>
  </message>
  <message>
   <source>{source} gives its values in {unit}. If they are heights, choose their unit: metres or feet.</source>
   <translation>{source} 的数值单位是 {unit}。如果确为高程，请选择其单位：米或英尺。</translation>
  </message>
  <message>
   <source>{source} is mapped in feet, and does not state the unit of its heights. Choose metres or feet.</source>
   <translation>{source} 的平面坐标以英尺为单位，但未声明高程单位。请选择米或英尺。</translation>
  </message>
  <message>
   <source>{source} is not on the Earth in its CRS. Check the CRS.</source>
   <translation>按其坐标参照系，{source} 不在地球上。请检查坐标参照系。</translation>
  </message>
  <message>
   <source>These tiles lie far from the region, and were not used: {names}.</source>
   <translation>这些分幅远离区域，未被使用：{names}。</translation>
  </message>
  <message>
   <source>Where they overlap, these tiles disagree with earlier ones, whose heights were used: {names}.</source>
   <translation>这些分幅在重叠处与靠前的分幅不一致，已采用靠前者的高程：{names}。</translation>
  </message>
  <message>
   <source>{id} is for an archive scene, which takes no mask. Mark it cloudy.</source>
   <translation>{id} 是存档影像的订单，不能使用掩膜。请将其标记为有云。</translation>
  </message>
  <message>
   <source>{source} has no orbit with the catalogue number {id}.</source>
   <translation>{source} 中没有编目号为 {id} 的轨道。</translation>
  </message>
  <message>
   <source>Broken orbits were passed over ({count}). The first: {error}</source>
   <translation>已跳过 {count} 条损坏的轨道。第一条：{error}</translation>
  </message>
  <message>
   <source>{source} has several satellites named {name}. Give the norad_id of one: {ids}.</source>
   <translation>{source} 中有多颗卫星名为 {name}。请给出其中一颗的 norad_id：{ids}。</translation>
  </message>
  <message>
   <source>{source} has no satellite named {name}. Give its norad_id.</source>
   <translation>{source} 中没有名为 {name} 的卫星。请给出其 norad_id。</translation>
  </message>
  <message>
   <source>Similar names: {names}.</source>
   <translation>相近的名称：{names}。</translation>
  </message>
  <message>
   <source>{source}, record {number}</source>
   <translation>{source}，第 {number} 条记录</translation>
  </message>
  <message>
   <source>{source} is a web page, not an orbit file. Download it again.</source>
   <translation>{source} 是网页而不是轨道文件。请重新下载。</translation>
  </message>
  <message>
   <source>{source} holds no orbits. It should be TLE, or OMM as JSON, CSV, XML or KVN.</source>
   <translation>{source} 中没有轨道。文件应为 TLE，或 JSON、CSV、XML、KVN 格式的 OMM。</translation>
  </message>
  <message>
   <source>Say what a column is with {say}, or leave it out with {ignore}. COLUMN is one of {names}.</source>
   <translation>请用 {say} 说明某列的含义，或用 {ignore} 忽略它。COLUMN 可以是 {names} 之一。</translation>
  </message>
  <message>
   <source>No table has a column {headers} that can mean what you say it does. Check the spelling.</source>
   <translation>没有哪个表格的 {headers} 列可以具有您所说的含义。请检查拼写。</translation>
  </message>
  <message>
   <source>{value} does not say what a column is. Write HEADER=COLUMN, HEADER=COLUMN:UNIT or HEADER=ignore.</source>
   <translation>{value} 没有说明列的含义。请写成 HEADER=COLUMN、HEADER=COLUMN:UNIT 或 HEADER=ignore。</translation>
  </message>
  <message>
   <source>The column {header} is given two meanings.</source>
   <translation>{header} 列被赋予了两种含义。</translation>
  </message>
  <message>
   <source>Not used</source>
   <translation>不使用</translation>
  </message>
  <message>
   <source>The column {name} is missing.</source>
   <translation>缺少 {name} 列。</translation>
  </message>
  <message>
   <source>{value} could be {whole} or {decimal}. Write it in one of those ways.</source>
   <translation>{value} 可能是 {whole}，也可能是 {decimal}。请改用其中一种写法。</translation>
  </message>
  <message>
   <source>{value} is not a number.</source>
   <translation>{value} 不是数字。</translation>
  </message>
  <message>
   <source>The cell is empty.</source>
   <translation>单元格为空。</translation>
  </message>
  <message>
   <source>{source} is empty.</source>
   <translation>{source} 为空。</translation>
  </message>
  <message>
   <source>{source} is not a workbook, so it has no sheets to choose from.</source>
   <translation>{source} 不是工作簿，没有可选择的工作表。</translation>
  </message>
  <message>
   <source>{source} has no sheet {sheet}. It has {names}.</source>
   <translation>{source} 没有工作表 {sheet}。它有 {names}。</translation>
  </message>
  <message>
   <source>{source}: only the sheet {sheet} was read, and not {others}.</source>
   <translation>{source}：只读取了工作表 {sheet}，未读取 {others}。</translation>
  </message>
  <message>
   <source>{place}: a quotation mark is not closed.</source>
   <translation>{place}：引号未闭合。</translation>
  </message>
  <message>
   <source>{source}, row {row}</source>
   <translation>{source}，第 {row} 行</translation>
  </message>
  <message>
   <source>{source} is empty: it has no rows below its header.</source>
   <translation>{source} 是空的：表头下面没有任何行。</translation>
  </message>
  <message>
   <source>{source}: these columns are unknown and were not used: {headers}.</source>
   <translation>{source}：以下各列无法识别，未被使用：{headers}。</translation>
  </message>
  <message>
   <source>{source} has no header row. Above the values, name the columns, such as {names}.</source>
   <translation>{source} 没有表头。请在数据上方写明列名，如 {names}。</translation>
  </message>
  <message>
   <source>{source}: {name} is not a column of this table. It may have {names}.</source>
   <translation>{source}：{name} 不是这种表格的列。可用的列有 {names}。</translation>
  </message>
  <message>
   <source>{place}: {value} has no header above it. Is there a comma too many in this row?</source>
   <translation>{place}：{value} 上方没有表头。该行是否多了一个逗号？</translation>
  </message>
  <message>
   <source>{source}: these rows were left out as comments or totals: {rows}.</source>
   <translation>{source}：以下各行被视为注释或合计而略去：{rows}。</translation>
  </message>
  <message>
   <source>{place} has fewer cells than the header. The last columns were taken as empty.</source>
   <translation>{place} 的单元格少于表头。末尾各列已按空值处理。</translation>
  </message>
  <message>
   <source>{source}: text outside the table was not read, though it may bear on it: {text}.</source>
   <translation>{source}：表格以外的文字未被读取，但可能与表格有关：{text}。</translation>
  </message>
  <message>
   <source>{place}: another table seems to begin here. Only the one from row {row} was read.</source>
   <translation>{place}：此处似乎是另一个表格的开头。只读取了从第 {row} 行开始的表格。</translation>
  </message>
  <message>
   <source>The column {header} is unknown. Did you mean {name}?</source>
   <translation>无法识别 {header} 列。您是指 {name} 吗？</translation>
  </message>
  <message>
   <source>{source}: {value} was read as {number:g}, because other cells have {mark} as the decimal mark.</source>
   <translation>{source}：由于其他单元格以 {mark} 为小数点，{value} 已读作 {number:g}。</translation>
  </message>
  <message>
   <source>{path}: there is no such file.</source>
   <translation>{path}：文件不存在。</translation>
  </message>
  <message>
   <source>it is a folder</source>
   <translation>它是文件夹</translation>
  </message>
  <message>
   <source>{path} cannot be read: {reason}.</source>
   <translation>无法读取 {path}：{reason}。</translation>
  </message>
  <message>
   <source>{source} is larger than {size} MB. Save just the part that you need.</source>
   <translation>{source} 大于 {size} MB。请只保存所需的部分。</translation>
  </message>
  <message>
   <source>{source} is a workbook or an archive, not text. Save it as CSV, or unpack it.</source>
   <translation>{source} 是工作簿或压缩包，不是文本。请另存为 CSV，或先解压。</translation>
  </message>
  <message>
   <source>{source} is not sound UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8.</source>
   <translation>{source} 不是有效的 UTF-8，已按 {encoding} 读取。如果名称显示有误，请另存为 UTF-8。</translation>
  </message>
  <message>
   <source>{source} is not a text file, or is damaged.</source>
   <translation>{source} 不是文本文件，或已损坏。</translation>
  </message>
  <message>
   <source>{source}, line {line}</source>
   <translation>{source}，第 {line} 行</translation>
  </message>
  <message>
   <source>{place}: the JSON is broken or cut short at column {column} ({reason}).</source>
   <translation>{place}：JSON 在第 {column} 列处损坏或不完整（{reason}）。</translation>
  </message>
  <message>
   <source>{value} is not a date and time. Write it year first, such as 2025-06-21 or 2025-06-21T08:30Z.</source>
   <translation>{value} 不是日期和时间。请将年份写在最前，如 2025-06-21 或 2025-06-21T08:30Z。</translation>
  </message>
  <message>
   <source>With ±, this is a half width or a tolerance. Give the whole value.</source>
   <translation>带 ± 的数值是半宽或容差。请给出完整的数值。</translation>
  </message>
  <message>
   <source>{unit} is not a unit that fits here. Use one of {units}.</source>
   <translation>此处不能使用单位 {unit}。请使用以下之一：{units}。</translation>
  </message>
  <message>
   <source>{source} is empty, damaged, protected by a password or of an old format. Save it again, or as CSV.</source>
   <translation>{source} 为空、已损坏、受密码保护或格式过旧。请重新保存，或另存为 CSV。</translation>
  </message>
  <message>
   <source>There is no preset named {name}.</source>
   <translation>没有名为 {name} 的预设。</translation>
  </message>
  <message>
   <source>The .prj file of {source} is in an ArcInfo form that is not read. Replace its text with the code of the coordinate system, such as EPSG:32648.</source>
   <translation>{source} 的 .prj 文件是一种无法读取的 ArcInfo 格式。请把其内容换成坐标系代码，例如 EPSG:32648。</translation>
  </message>
  <message>
   <source>{source} holds {count} values, but its header says {columns} columns and {rows} rows.</source>
   <translation>{source} 含有 {count} 个值，但文件头声明为 {columns} 列、{rows} 行。</translation>
  </message>
  <message>
   <source>{source} has no valid {name} in its header.</source>
   <translation>{source} 的文件头中没有有效的 {name}。</translation>
  </message>
  <message>
   <source>The times of {source} cannot be read: {value} in {units}, on the calendar {calendar}.</source>
   <translation>无法读取 {source} 的时间：{value}，单位 {units}，历法 {calendar}。</translation>
  </message>
  <message>
   <source>{source} is not an ESRI ASCII grid. To read GeoTIFF, run: pip install rasterio</source>
   <translation>{source} 不是 ESRI ASCII 格网。如需读取 GeoTIFF，请运行：pip install rasterio</translation>
  </message>
  <message>
   <source>Choose a layer of {source} by writing “{source}|layername=NAME”. It has {names}.</source>
   <translation>请用“{source}|layername=NAME”的写法选择 {source} 中的一个图层。其中有：{names}。</translation>
  </message>
  <message>
   <source>{source} has no layer {name}.</source>
   <translation>{source} 没有图层 {name}。</translation>
  </message>
  <message>
   <source>{source} is damaged, or is not a raster such as GeoTIFF or an ESRI ASCII grid.</source>
   <translation>{source} 已损坏，或不是 GeoTIFF、ESRI ASCII 格网之类的栅格。</translation>
  </message>
  <message>
   <source>{source} does not say where it lies. Assign its coordinate system in a GIS, and save it as GeoTIFF.</source>
   <translation>{source} 没有地理位置信息。请在 GIS 中为其指定坐标系，并另存为 GeoTIFF。</translation>
  </message>
  <message>
   <source>Band {band} of “{layer}” cannot be read.</source>
   <translation>无法读取“{layer}”的波段 {band}。</translation>
  </message>
  <message>
   <source>{source} is a VRT, which can point at any file or server. Give the files that it lists instead.</source>
   <translation>{source} 是 VRT，可能指向任意文件或服务器。请改为提供其中列出的文件。</translation>
  </message>
  <message>
   <source>{source} holds no raster, such as a GeoTIFF or an SRTM tile.</source>
   <translation>{source} 中没有栅格（如 GeoTIFF 或 SRTM 分幅）。</translation>
  </message>
  <message>
   <source>{source} is not in longitude and latitude. Assign its coordinate system, or add its .prj file.</source>
   <translation>{source} 不是经纬度坐标。请为其指定坐标系，或补上 .prj 文件。</translation>
  </message>
  <message>
   <source>{place}: a feature that has no area was left out.</source>
   <translation>{place}：已略去面积为零的要素。</translation>
  </message>
  <message>
   <source>{place}: points and open lines were left out. Give a buffer to cover the ground round them.</source>
   <translation>{place}：已略去点和非闭合线。如需覆盖其周围的地面，请给出缓冲距离。</translation>
  </message>
  <message>
   <source>{place}: points and open lines have no area, and were left out.</source>
   <translation>{place}：点和非闭合线没有面积，已略去。</translation>
  </message>
  <message>
   <source>{place}: an empty priority was taken as 1.</source>
   <translation>{place}：空的优先级已按 1 处理。</translation>
  </message>
  <message>
   <source>{source} has no attribute {field}. It has: {names}.</source>
   <translation>{source} 没有属性 {field}。现有属性：{names}。</translation>
  </message>
  <message>
   <source>The region</source>
   <translation>区域</translation>
  </message>
  <message>
   <source>The acquired ground</source>
   <translation>已获取范围</translation>
  </message>
  <message>
   <source>{source} has no points or open lines, so the buffer was not used.</source>
   <translation>{source} 中没有点或非闭合线，因此未使用缓冲距离。</translation>
  </message>
  <message>
   <source>Feature {number}</source>
   <translation>要素 {number}</translation>
  </message>
  <message>
   <source>{source} has no polygons, only points or open lines. Give a buffer to cover the ground round them.</source>
   <translation>{source} 中没有多边形，只有点或非闭合线。请给出缓冲距离，以覆盖其周围的地面。</translation>
  </message>
  <message>
   <source>{source}: every priority is 0, so there is nothing to cover.</source>
   <translation>{source}：所有优先级均为 0，没有需要覆盖的范围。</translation>
  </message>
  <message>
   <source>{place}, priority: {error}</source>
   <translation>{place}，优先级：{error}</translation>
  </message>
  <message>
   <source>{place}: the priority is {value:g}. It must be from 0 to 1e15; higher is more urgent.</source>
   <translation>{place}：优先级为 {value:g}。它必须在 0 至 1e15 之间，越大越紧急。</translation>
  </message>
  <message>
   <source>{value} is not a coordinate.</source>
   <translation>{value} 不是坐标。</translation>
  </message>
  <message>
   <source>{source}: only the layer {name} was read, and not {others}.</source>
   <translation>{source}：只读取了图层 {name}，未读取 {others}。</translation>
  </message>
  <message>
   <source>it is cut short</source>
   <translation>文件不完整</translation>
  </message>
  <message>
   <source>{source}: a file in it was left out. {error}</source>
   <translation>{source}：其中有一个文件未被使用。{error}</translation>
  </message>
  <message>
   <source>{source}: only its vector files were read, and not {names}.</source>
   <translation>{source}：只读取了其中的矢量文件，未读取 {names}。</translation>
  </message>
  <message>
   <source>{source} holds no vector data that can be read, such as a Shapefile, a GeoPackage or KML.</source>
   <translation>{source} 中没有可读取的矢量数据（如 Shapefile、GeoPackage 或 KML）。</translation>
  </message>
  <message>
   <source>{source} states its own coordinate system, so {crs} was not used for it.</source>
   <translation>{source} 已声明自己的坐标系，因此未对其使用 {crs}。</translation>
  </message>
  <message>
   <source>{source} does not state its coordinate system. Give it with --crs, or assign one.</source>
   <translation>{source} 未声明坐标系。请用 --crs 给出，或为其指定坐标系。</translation>
  </message>
  <message>
   <source>{source}: its coordinates are too small for {crs}, and were read as longitude and latitude.</source>
   <translation>{source}：其坐标对 {crs} 而言过小，已按经纬度读取。</translation>
  </message>
  <message>
   <source>{source} was read in {crs}, but its coordinates look like longitude and latitude.</source>
   <translation>{source} 已按 {crs} 读取，但其坐标看起来是经纬度。</translation>
  </message>
  <message>
   <source>{source} holds shapes in several places: {names}. Save those that you want by themselves.</source>
   <translation>{source} 在多处含有图形：{names}。请把需要的部分单独保存。</translation>
  </message>
  <message>
   <source>{source} is one page of a longer answer. The other pages were not read.</source>
   <translation>{source} 只是一个较长结果中的一页，其余各页未被读取。</translation>
  </message>
  <message>
   <source>{place}: the geometry is not valid GeoJSON. A ring is a list of [longitude, latitude] points.</source>
   <translation>{place}：几何图形不是有效的 GeoJSON。环应为 [经度, 纬度] 点的列表。</translation>
  </message>
  <message>
   <source>{source} mixes several coordinate systems.</source>
   <translation>{source} 混用了多个坐标系。</translation>
  </message>
  <message>
   <source>{source}: an image overlay is not ground to cover, and was left out: {names}.</source>
   <translation>{source}：图像叠加层不是要覆盖的地面，已略去：{names}。</translation>
  </message>
  <message>
   <source>{source}: links to other files were not followed: {names}.</source>
   <translation>{source}：未读取指向其他文件的链接：{names}。</translation>
  </message>
  <message>
   <source>{source} declares XML entities, which are not read.</source>
   <translation>{source} 声明了 XML 实体，不予读取。</translation>
  </message>
  <message>
   <source>{place}: the coordinates are not valid KML. Write longitude,latitude with spaces between points.</source>
   <translation>{place}：坐标不是有效的 KML。请写成“经度,纬度”，各点之间用空格分隔。</translation>
  </message>
  <message>
   <source>{source} has {count:,} features, and at most {limit:,} can take a buffer. Plan them in parts.</source>
   <translation>{source} 有 {count:,} 个要素，而最多只能为 {limit:,} 个要素建立缓冲区。请分批规划。</translation>
  </message>
  <message>
   <source>{source}, feature {number}</source>
   <translation>{source}，要素 {number}</translation>
  </message>
  <message>
   <source>{place} and {count} more</source>
   <translation>{place} 及另外 {count} 处</translation>
  </message>
  <message>
   <source>{place}: a closed line was taken as the outline of the ground within it. For the ground along it, take closed lines as corridors and give a buffer.</source>
   <translation>{place}：一条闭合线被当作其内部地面的轮廓。若需要的是沿线地面，请把闭合线作为走廊，并给出缓冲区。</translation>
  </message>
  <message>
   <source>{place}: a polygon with no width, such as a wall seen from above, was taken as a line.</source>
   <translation>{place}：一个没有宽度的多边形（如俯视的墙）被当作线。</translation>
  </message>
  <message>
   <source>{path} cannot be read while its path holds a “!”. Rename or move it.</source>
   <translation>{path} 的路径中含有“!”，无法读取。请重命名或移动该文件。</translation>
  </message>
  <message>
   <source>{source} has a layer of mixed shapes with heights, which cannot be read. Save it as GeoPackage.</source>
   <translation>{source} 有一个带高程的混合图形图层，无法读取。请另存为 GeoPackage。</translation>
  </message>
  <message>
   <source>{place}: the geometry is broken.</source>
   <translation>{place}：几何已损坏。</translation>
  </message>
  <message>
   <source>{source} is not GeoJSON, WKT, KML or CSV. For other formats, run: pip install pyogrio</source>
   <translation>{source} 不是 GeoJSON、WKT、KML 或 CSV。如需读取其他格式，请运行：pip install pyogrio</translation>
  </message>
  <message>
   <source>it is not in a known vector format</source>
   <translation>它不是已知的矢量格式</translation>
  </message>
  <message>
   <source>Line {number} does not hold pairs of coordinates.</source>
   <translation>第 {number} 行的坐标不成对。</translation>
  </message>
  <message>
   <source>Each point needs a longitude and a latitude.</source>
   <translation>每个点都需要一个经度和一个纬度。</translation>
  </message>
  <message>
   <source>The commas could be decimal marks or separators. Use decimal points, as in 6.0, 49.5.</source>
   <translation>逗号既可能是小数点，也可能是分隔符。请用句点作小数点，如 6.0, 49.5。</translation>
  </message>
  <message>
   <source>Geometry (WKT or GeoJSON)</source>
   <translation>几何（WKT 或 GeoJSON）</translation>
  </message>
  <message>
   <source>Coordinate system</source>
   <translation>坐标系</translation>
  </message>
  <message>
   <source>Longitude: degrees</source>
   <translation>经度：度</translation>
  </message>
  <message>
   <source>Longitude: minutes</source>
   <translation>经度：分</translation>
  </message>
  <message>
   <source>Longitude: seconds</source>
   <translation>经度：秒</translation>
  </message>
  <message>
   <source>Longitude: E or W</source>
   <translation>经度：E 或 W</translation>
  </message>
  <message>
   <source>Latitude: degrees</source>
   <translation>纬度：度</translation>
  </message>
  <message>
   <source>Latitude: minutes</source>
   <translation>纬度：分</translation>
  </message>
  <message>
   <source>Latitude: seconds</source>
   <translation>纬度：秒</translation>
  </message>
  <message>
   <source>Latitude: N or S</source>
   <translation>纬度：N 或 S</translation>
  </message>
  <message>
   <source>There is no header that names a geometry: WKT, or lon and lat, or x and y.</source>
   <translation>没有表示几何的表头：WKT，或 lon 和 lat，或 x 和 y。</translation>
  </message>
  <message>
   <source>{source} has a column {name}, but none for the other coordinate, which was read by its sign.</source>
   <translation>{source} 有 {name} 列，但另一个坐标没有对应的列，已按其正负号读取。</translation>
  </message>
  <message>
   <source>{source} gives longitudes and latitudes, but names {crs}. If they are in that system, say that they are x and y. If they are on WGS 84, ignore the column.</source>
   <translation>{source} 给出的是经纬度，却注明了 {crs}。若坐标属于该坐标系，请说明它们是 x 和 y；若属于 WGS 84，请忽略该列。</translation>
  </message>
  <message>
   <source>{place}: {first} and {second} give different places. Ignore the columns of one.</source>
   <translation>{place}：{first} 与 {second} 给出的位置不同。请忽略其中一组列。</translation>
  </message>
  <message>
   <source>The cell</source>
   <translation>该单元格</translation>
  </message>
  <message>
   <source>The WKT is broken or cut short. A ring is written (x y, x y, …).</source>
   <translation>WKT 已损坏或不完整。环应写作 (x y, x y, …)。</translation>
  </message>
  <message>
   <source>{place}: {value} is a decimal, but its header says degrees and minutes. Give its unit.</source>
   <translation>{place}：{value} 是小数，但表头写的是度分。请给出它的单位。</translation>
  </message>
  <message>
   <source>{value} is in the column of the other coordinate.</source>
   <translation>{value} 位于另一个坐标的列中。</translation>
  </message>
  <message>
   <source>{value} has no hemisphere beside it.</source>
   <translation>{value} 旁边没有注明半球。</translation>
  </message>
  <message>
   <source>{place}: the sign of {value} does not fit its hemisphere, which is stated as well.</source>
   <translation>{place}：{value} 的正负号与另行注明的半球不符。</translation>
  </message>
  <message>
   <source>{value} is not a hemisphere of this coordinate.</source>
   <translation>{value} 不是这个坐标的半球。</translation>
  </message>
  <message>
   <source>The box's least coordinate is larger than its greatest.</source>
   <translation>矩形的最小坐标大于其最大坐标。</translation>
  </message>
  <message>
   <source>{place}: an outline that crosses or overlaps itself was repaired.</source>
   <translation>{place}：已修复自相交或自重叠的轮廓。</translation>
  </message>
  <message>
   <source>{place}: a polygon that lists a hole before its outline, or an island as a hole, was repaired.</source>
   <translation>{place}：多边形把洞列在外轮廓之前，或把岛写成了洞，已修复。</translation>
  </message>
  <message>
   <source>{place}: edges that span more than 180° of longitude were taken the short way round the Earth. For the long way, add a vertex in the middle of each.</source>
   <translation>{place}：经度跨度超过 180° 的边已按绕地球较短的一侧处理。如需较长的一侧，请在每条边中间添加一个顶点。</translation>
  </message>
  <message>
   <source>{place}: edges that span more than 180° of longitude were taken as drawn, the long way round the Earth. To cross 180° instead, write longitudes past it, such as 190 for -170.</source>
   <translation>{place}：经度跨度超过 180° 的边已按原样处理，即绕地球较长的一侧。如需跨越 180° 经线，请写超过 180 的经度，如用 190 表示 -170。</translation>
  </message>
  <message>
   <source>{place}: an outline that goes right round the Earth was taken to enclose the nearer pole.</source>
   <translation>{place}：环绕地球一周的轮廓已按包含较近的极点处理。</translation>
  </message>
  <message>
   <source>{place}: longitudes beyond ±180° were moved by whole turns, so that 190 is -170.</source>
   <translation>{place}：超出 ±180° 的经度已按整周平移，如 190 即 -170。</translation>
  </message>
  <message>
   <source>A coordinate is not a number, or lies outside its coordinate system.</source>
   <translation>某个坐标不是数字，或超出了其坐标系的范围。</translation>
  </message>
  <message>
   <source>The point ({x:.8g}, {y:.8g}) lies beyond the pole. Longitude must come before latitude.</source>
   <translation>点 ({x:.8g}, {y:.8g}) 超出了极点。经度必须写在纬度之前。</translation>
  </message>
  <message>
   <source>The point ({x:.8g}, {y:.8g}) is not a longitude and latitude. State the data's coordinate system (CRS), or save it in EPSG:4326.</source>
   <translation>点 ({x:.8g}, {y:.8g}) 不是经纬度。请声明数据的坐标系（CRS），或另存为 EPSG:4326。</translation>
  </message>
  <message>
   <source>The point ({x:.8g}, {y:.8g}) is not on the Earth in the layer's CRS. Check the CRS.</source>
   <translation>按图层的坐标参照系，点 ({x:.8g}, {y:.8g}) 不在地球上。请检查坐标参照系。</translation>
  </message>
  <message>
   <source>{place}: a strip that was cloudy or missed does not count as acquired.</source>
   <translation>{place}：有云或错过的条带不计为已获取。</translation>
  </message>
  <message>
   <source>{place}: a scene with more than {limit:g} % cloud was left out. Its ground is still wanted.</source>
   <translation>{place}：云量超过 {limit:g} % 的影像未被计入，其地面仍需成像。</translation>
  </message>
  <message>
   <source>{source}: {field} was not understood as cloud cover, so every scene counts as clear.</source>
   <translation>{source}：无法把 {field} 理解为云量，因此所有影像都按无云计。</translation>
  </message>
  <message>
   <source>{place}: a scene that does not state its cloud counts as clear.</source>
   <translation>{place}：未注明云量的影像按无云计。</translation>
  </message>
  <message>
   <source>{source}: no value of {field} is above 1, so they were read as fractions.</source>
   <translation>{source}：{field} 的值都不大于 1，因此按比例读取。</translation>
  </message>
  <message>
   <source>{source}: {crs} is not a known coordinate system. Name one such as EPSG:32648.</source>
   <translation>{source}：{crs} 不是已知的坐标系。请给出如 EPSG:32648 的名称。</translation>
  </message>
  <message>
   <source>The satellite has no name.</source>
   <translation>卫星没有名称。</translation>
  </message>
  <message>
   <source>Give the orbit as a TLE or as an OMM, not both.</source>
   <translation>请用 TLE 或 OMM 之一给出轨道，不要同时给出。</translation>
  </message>
  <message>
   <source>norad_id is {id}, but the orbit in this row is that of {other}.</source>
   <translation>norad_id 为 {id}，但该行的轨道属于 {other}。</translation>
  </message>
  <message>
   <source>A design orbit needs an altitude (altitude_km).</source>
   <translation>设计轨道需要轨道高度（altitude_km）。</translation>
  </message>
  <message>
   <source>There is no orbit for catalogue number {id}. Give an orbit file that holds it.</source>
   <translation>没有编目号 {id} 的轨道。请提供包含它的轨道文件。</translation>
  </message>
  <message>
   <source>It has no orbit. Give an orbit file, a TLE, or an altitude and a local time (ltdn) such as 10:30.</source>
   <translation>该卫星没有轨道。请提供轨道文件、TLE，或轨道高度和地方时（ltdn，如 10:30）。</translation>
  </message>
  <message>
   <source>An earlier row has the same name. Give each satellite its own.</source>
   <translation>前面已有同名的行。请为每颗卫星使用不同的名称。</translation>
  </message>
  <message>
   <source>With no orbit file, design orbits stand in for the real ones of {names}.</source>
   <translation>未给出轨道文件，{names} 以设计轨道代替真实轨道。</translation>
  </message>
  <message>
   <source>{source} was not used for {names}: a row with a local time (ltdn) and no norad_id flies its design orbit. To use the file, give the norad_id, or empty ltdn to look the orbit up by name.</source>
   <translation>{names} 未使用 {source}：有地方时（ltdn）而没有 norad_id 的行采用设计轨道。要使用该文件，请给出 norad_id，或清空 ltdn 以按名称查找轨道。</translation>
  </message>
  <message>
   <source>{source} was not used for {names}: the orbit in the row comes first. To use the file, empty tle_line1, tle_line2 and omm.</source>
   <translation>{names} 未使用 {source}：行内的轨道优先。要使用该文件，请清空 tle_line1、tle_line2 和 omm。</translation>
  </message>
  <message>
   <source>{layer} (values of 0 to 1, read as fractions)</source>
   <translation>{layer}（数值在 0 至 1 之间，按比例读取）</translation>
  </message>
  <message>
   <source>The twelve bands of {source} have no dates, and were taken as January to December.</source>
   <translation>{source} 的十二个波段没有日期，已按一月至十二月读取。</translation>
  </message>
  <message>
   <source>The {count} bands of “{layer}” do not each have a time of their own. To use one band for all dates, show just that band in the layer's symbology; for the command, write FILE|band=NUMBER.</source>
   <translation>“{layer}”的 {count} 个波段并非各有自己的时间。若要对所有日期使用同一个波段，请在图层的符号化中只显示该波段；命令行请写 FILE|band=NUMBER。</translation>
  </message>
  <message>
   <source>{layer}, band {band}</source>
   <translation>{layer}，波段 {band}</translation>
  </message>
  <message>
   <source>Of the {count} bands of {source}, only band {band} was used. It holds for all dates.</source>
   <translation>{source} 有 {count} 个波段，只使用了波段 {band}，它适用于所有日期。</translation>
  </message>
  <message>
   <source>{source} gives its values in {unit}, which is not a unit of cloud cover.</source>
   <translation>{source} 的数值单位是 {unit}，这不是云量的单位。</translation>
  </message>
  <message>
   <source>The cloud layer “{layer}” holds the value {value:g}. Cloud cover must be from 0 to 100 per cent, or from 0 to 1. If that value means no data, say so in the layer's Transparency settings.</source>
   <translation>云量图层“{layer}”含有数值 {value:g}。云量必须在 0 至 100（百分数）或 0 至 1 之间。若该值表示无数据，请在图层的“透明度”设置中注明。</translation>
  </message>
  <message>
   <source>{place}: a second table begins here. Download only the hourly or the daily cloud cover.</source>
   <translation>{place}：这里开始了第二个表格。请只下载逐小时或逐日的云量。</translation>
  </message>
  <message>
   <source>{place}: its location is not listed above.</source>
   <translation>{place}：其位置未在上方列出。</translation>
  </message>
  <message>
   <source>Planning sends points in your region to Open-Meteo. Its free forecast reaches 16 days ahead and is for non-commercial use only.</source>
   <translation>规划时会将区域内的点位发送给 Open-Meteo。其免费预报最长 16 天，仅限非商业用途。</translation>
  </message>
  <message>
   <source>Waiting for Open-Meteo's limit of calls a minute</source>
   <translation>正在等待 Open-Meteo 的每分钟调用限额</translation>
  </message>
  <message>
   <source>Its redirect was not followed. Set strip_planner/open_meteo_url to the final address.</source>
   <translation>未跟随其重定向。请将 strip_planner/open_meteo_url 设为最终地址。</translation>
  </message>
  <message>
   <source>Open-Meteo refused the request (HTTP {status}). {reason}</source>
   <translation>Open-Meteo 拒绝了请求（HTTP {status}）。{reason}</translation>
  </message>
  <message>
   <source>Open-Meteo has cloud from {first} to {last} only. Change the dates, or use a cloud climatology.</source>
   <translation>Open-Meteo 只有 {first} 至 {last} 的云量。请更改日期，或使用云量气候数据。</translation>
  </message>
  <message>
   <source>The answer from Open-Meteo is not the forecast that was asked for.</source>
   <translation>Open-Meteo 的响应不是所请求的预报。</translation>
  </message>
  <message>
   <source>Buffer</source>
   <translation>缓冲距离</translation>
  </message>
  <message>
   <source>Cover the ground within this distance of the region's points and open lines.</source>
   <translation>覆盖区域中的点和非闭合线周围此距离以内的地面。</translation>
  </message>
  <message>
   <source>Closed lines</source>
   <translation>闭合线</translation>
  </message>
  <message>
   <source>A closed line is the outline of the ground within it, or a corridor like any line, as a ring road is.</source>
   <translation>闭合线可以是其内部地面的轮廓，也可以像环路那样，与其他线一样作为走廊。</translation>
  </message>
  <message>
   <source>Outlines</source>
   <translation>轮廓</translation>
  </message>
  <message>
   <source>Corridors</source>
   <translation>走廊</translation>
  </message>
  <message>
   <source>Unit of heights</source>
   <translation>高程单位</translation>
  </message>
  <message>
   <source>Unit of the terrain raster's heights. By default, the one that it states, or else metres.</source>
   <translation>地形栅格的高程单位。默认采用栅格声明的单位，未声明则为米。</translation>
  </message>
  <message>
   <source>Metres</source>
   <translation>米</translation>
  </message>
  <message>
   <source>Feet</source>
   <translation>英尺</translation>
  </message>
  <message>
   <source>What a column of any table is, as in Breite=lat, Höhe=altitude_km:m or Owner=ignore. Write FILE:HEADER for one file's column, #3 for the third, and *=ignore to leave out every unknown one.</source>
   <translation>说明任一表格中某列的含义，例如 Breite=lat、Höhe=altitude_km:m 或 Owner=ignore。FILE:HEADER 指某个文件的列，#3 指第三列，*=ignore 忽略所有无法识别的列。</translation>
  </message>
  <message>
   <source>Strip</source>
   <translation>条带</translation>
  </message>
  <message>
   <source>Status</source>
   <translation>状态</translation>
  </message>
  <message>
   <source>Locked</source>
   <translation>已锁定</translation>
  </message>
  <message>
   <source>Start (UTC)</source>
   <translation>开始（UTC）</translation>
  </message>
  <message>
   <source>The id is empty.</source>
   <translation>编号为空。</translation>
  </message>
  <message>
   <source>{value} is not a strip's id, which is a whole number.</source>
   <translation>{value} 不是条带编号，编号应为整数。</translation>
  </message>
  <message>
   <source>{value} is not an order's id, such as ORD-3.</source>
   <translation>{value} 不是订单编号（例如 ORD-3）。</translation>
  </message>
  <message>
   <source>{name} is {status} here, and {other} in an earlier row.</source>
   <translation>{name} 在此处为 {status}，而在前面的行中为 {other}。</translation>
  </message>
  <message>
   <source>Only a strip can be locked. Leave that cell empty for an order.</source>
   <translation>只有条带可以锁定。对于订单，请将该单元格留空。</translation>
  </message>
  <message>
   <source>{source} gives no status for these strips, which keep theirs: {ids}.</source>
   <translation>{source} 没有给出以下条带的状态，它们保持原状态：{ids}。</translation>
  </message>
  <message>
   <source>{source} gives no status for these orders, which keep theirs: {ids}.</source>
   <translation>{source} 没有给出这些订单的状态，它们保持原状态：{ids}。</translation>
  </message>
  <message>
   <source>{source} has no rows, so no status was changed.</source>
   <translation>{source} 没有数据行，因此没有更改任何状态。</translation>
  </message>
  <message>
   <source>Strip {id}</source>
   <translation>条带 {id}</translation>
  </message>
  <message>
   <source>{name} is taken by {satellite} at {time:%Y-%m-%d %H:%M} UTC, but {column} is {value} here. If this is not another plan's table, remove that column.</source>
   <translation>{name} 由 {satellite} 于 {time:%Y-%m-%d %H:%M} UTC 拍摄，但此处的 {column} 为 {value}。如果这不是其他方案的表格，请删除该列。</translation>
  </message>
  <message>
   <source>{value} is neither true nor false.</source>
   <translation>{value} 既不是 true 也不是 false。</translation>
  </message>
  <message>
   <source>The end must be later than the start.</source>
   <translation>结束时间必须晚于开始时间。</translation>
  </message>
  <message>
   <source>A strip needs roll_deg, or the aim points of a steered strip.</source>
   <translation>条带需要 roll_deg；敏捷条带则需要瞄准点。</translation>
  </message>
  <message>
   <source>{source} has no rows, so nothing was locked or ruled out by it.</source>
   <translation>{source} 没有任何行，因此没有据此锁定或排除任何内容。</translation>
  </message>
  <message>
   <source>End (UTC)</source>
   <translation>结束（UTC）</translation>
  </message>
  <message>
   <source>{value} has no seconds, and a satellite flies 7 km in each. A spreadsheet drops them when it saves CSV: take the times from the original schedule.</source>
   <translation>{value} 没有秒，而卫星每秒飞行 7 km。电子表格保存 CSV 时会丢掉秒：请从原始时间表中取时间。</translation>
  </message>
  <message>
   <source>{place}: the times are whole seconds. If a spreadsheet rounded them, the strip has moved.</source>
   <translation>{place}：时间都是整秒。若它们被电子表格取整过，条带就已移位。</translation>
  </message>
  <message>
   <source>The satellite table has no {name}.</source>
   <translation>卫星表中没有 {name}。</translation>
  </message>
  <message>
   <source>Give all of {names}, or none of them.</source>
   <translation>{names} 须全部给出，或全部留空。</translation>
  </message>
  <message>
   <source>{name} is {value:g}, which is not on the Earth.</source>
   <translation>{name} 为 {value:g}，不在地球上。</translation>
  </message>
  <message>
   <source>{place}: the side is {side}, but the roll is {roll:g}°. A positive roll looks left.</source>
   <translation>{place}：侧视方向是 {side}，但侧摆角是 {roll:g}°。正的侧摆角表示向左看。</translation>
  </message>
  <message>
   <source>{place}: a strip with a pitch is steered, and needs {names}.</source>
   <translation>{place}：带俯仰角的条带是机动条带，需要 {names}。</translation>
  </message>
  <message>
   <source>The region lies outside {source}.</source>
   <translation>区域位于 {source} 之外。</translation>
  </message>
  <message>
   <source>{source} has no heights in the region, only voids.</source>
   <translation>{source} 在区域内只有空洞，没有高程。</translation>
  </message>
  <message>
   <source>{source} has ground at exactly 0 m beside ground at {height:.0f} m. It was taken as sea level. If 0 means no data, declare it so.</source>
   <translation>{source} 中有高程恰为 0 m 的地面紧邻 {height:.0f} m 的地面，已按海平面处理。若 0 表示无数据，请如此声明。</translation>
  </message>
  <message>
   <source>{source}, in feet</source>
   <translation>{source}，单位为英尺</translation>
  </message>
  <message>
   <source>{share} % of the region lies outside {source}. It was given the heights of the raster's edge.</source>
   <translation>区域的 {share} % 位于 {source} 之外，已采用栅格边缘的高程。</translation>
  </message>
  <message>
   <source>{source} ends close to the region. Where a strip runs past it, the heights of its edge are used.</source>
   <translation>{source} 的边缘靠近区域。条带超出栅格之处采用其边缘的高程。</translation>
  </message>
  <message>
   <source>{source} has no heights for {share} % of the region. They were filled in from the nearest.</source>
   <translation>{source} 在区域的 {share} % 上没有高程，已用最近的高程填补。</translation>
  </message>
  <message>
   <source>{source} has voids in or near the region. They were filled in from the nearest heights.</source>
   <translation>{source} 在区域内或附近有空洞，已用最近的高程填补。</translation>
  </message>
  <message>
   <source>{source} holds the sea floor, down to {depth:.0f} m. The sea was taken at its surface, 0 m.</source>
   <translation>{source} 含有海底高程，最深 {depth:.0f} m。海域已按海面高程 0 m 处理。</translation>
  </message>
  <message>
   <source>{source} goes down to {depth:.0f} m in the region, and this was taken as dry land. If it is under water, use a model of the surface.</source>
   <translation>{source} 在区域内低至 {depth:.0f} m，已视为陆地。如果该处位于水下，请改用表面模型。</translation>
  </message>
  <message>
   <source>{source} was resampled from {pixel} to {spacing}. On 95 % of the region that changes heights by at most {error:.0f} m, which moves a strip's edge by up to {shift:.0f} m at an incidence of {angle:.0f}°. A sidelap of twice that allows for it.</source>
   <translation>{source} 已从 {pixel} 重采样为 {spacing}。在区域的 95 % 上，高程变化不超过 {error:.0f} m，入射角为 {angle:.0f}° 时条带边缘最多偏移 {shift:.0f} m。旁向重叠取其两倍即可抵消。</translation>
  </message>
  <message>
   <source>{source}, resampled from {pixel} to {spacing} (95 % within {error:.0f} m)</source>
   <translation>{source}，已从 {pixel} 重采样为 {spacing}（95 % 的误差在 {error:.0f} m 以内）</translation>
  </message>
  <message>
   <source>{source}: the border encloses no area.</source>
   <translation>{source}：边界没有围成任何面积。</translation>
  </message>
  <message>
   <source>{source} lists no tracks.</source>
   <translation>{source} 中没有列出轨迹。</translation>
  </message>
  <message>
   <source>Each track needs a name of its own.</source>
   <translation>每条轨迹都需要不同的名称。</translation>
  </message>
  <message>
   <source>The track's two points are the same.</source>
   <translation>轨迹的两个点相同。</translation>
  </message>
  <message>
   <source>min_length_km is more than max_length_km.</source>
   <translation>min_length_km 大于 max_length_km。</translation>
  </message>
  <message>
   <source>{place}: {name} is {value:g}, too far for km. For metres, end the header in _m.</source>
   <translation>{place}：{name} 为 {value:g}，按 km 计过大。若单位是米，请让列名以 _m 结尾。</translation>
  </message>
  <message>
   <source>Track {name} needs two different points.</source>
   <translation>轨迹 {name} 需要两个不同的点。</translation>
  </message>
  <message>
   <source>Track {name} would look past the horizon.</source>
   <translation>轨迹 {name} 的视线会越过地平线。</translation>
  </message>
  <message>
   <source>Give the start and the end of the dates to plan.</source>
   <translation>请给出规划的开始和结束时间。</translation>
  </message>
  <message>
   <source>{name} is left out: its orbit has a period of {minutes:.0f} minutes and an eccentricity of {eccentricity:.2f}. Strips need a low orbit, of under 225 minutes and at most 0.25.</source>
   <translation>已略去 {name}：其轨道周期为 {minutes:.0f} 分钟，偏心率为 {eccentricity:.2f}。条带成像需要低轨道，即周期小于 225 分钟且偏心率不超过 0.25。</translation>
  </message>
  <message>
   <source>{name} would look past the Earth's limb: its roll plus half its field of view is {angle:.1f}°, and from its orbit may be {limb:.1f}° at most. Lower max_roll_deg or the swath.</source>
   <translation>{name} 的视线会越过地球边缘：侧摆角加半视场角为 {angle:.1f}°，而其轨道上最多为 {limb:.1f}°。请减小 max_roll_deg 或幅宽。</translation>
  </message>
  <message>
   <source>Design orbit: not a real pass</source>
   <translation>设计轨道：并非真实过境</translation>
  </message>
  <message>
   <source>Rank</source>
   <translation>排序</translation>
  </message>
  <message>
   <source>Duration (s)</source>
   <translation>时长（s）</translation>
  </message>
  <message>
   <source>Roll (°)</source>
   <translation>侧摆角（°）</translation>
  </message>
  <message>
   <source>Side</source>
   <translation>侧向</translation>
  </message>
  <message>
   <source>Direction</source>
   <translation>方向</translation>
  </message>
  <message>
   <source>Length (km)</source>
   <translation>长度（km）</translation>
  </message>
  <message>
   <source>Width (km)</source>
   <translation>宽度（km）</translation>
  </message>
  <message>
   <source>Sun elevation (°)</source>
   <translation>太阳高度角（°）</translation>
  </message>
  <message>
   <source>Resolution (m)</source>
   <translation>分辨率（m）</translation>
  </message>
  <message>
   <source>Area (km²)</source>
   <translation>面积（km²）</translation>
  </message>
  <message>
   <source>Gain (km²)</source>
   <translation>新增面积（km²）</translation>
  </message>
  <message>
   <source>Cells gained</source>
   <translation>新增单元数</translation>
  </message>
  <message>
   <source>Expected cloud (%)</source>
   <translation>预期云量（%）</translation>
  </message>
  <message>
   <source>Day</source>
   <translation>日期</translation>
  </message>
  <message>
   <source>Priority</source>
   <translation>优先级</translation>
  </message>
  <message>
   <source>Covered (%)</source>
   <translation>覆盖率（%）</translation>
  </message>
  <message>
   <source>State</source>
   <translation>状态</translation>
  </message>
  <message>
   <source>Times imaged</source>
   <translation>成像次数</translation>
  </message>
  <message>
   <source>Reason</source>
   <translation>原因</translation>
  </message>
  <message>
   <source>Explanation</source>
   <translation>说明</translation>
  </message>
  <message>
   <source>Off nadir (°)</source>
   <translation>偏离星下点角（°）</translation>
  </message>
  <message>
   <source>Incidence (°)</source>
   <translation>入射角（°）</translation>
  </message>
  <message>
   <source>Local solar time (h)</source>
   <translation>地方太阳时（h）</translation>
  </message>
  <message>
   <source>Pitch (°)</source>
   <translation>俯仰角（°）</translation>
  </message>
  <message>
   <source>Azimuth (°)</source>
   <translation>方位角（°）</translation>
  </message>
  <message>
   <source>Order in pass</source>
   <translation>过境内顺序</translation>
  </message>
  <message>
   <source>First aim longitude</source>
   <translation>指向起点经度</translation>
  </message>
  <message>
   <source>First aim latitude</source>
   <translation>指向起点纬度</translation>
  </message>
  <message>
   <source>Last aim longitude</source>
   <translation>指向终点经度</translation>
  </message>
  <message>
   <source>Last aim latitude</source>
   <translation>指向终点纬度</translation>
  </message>
  <message>
   <source>Centre longitude</source>
   <translation>中心经度</translation>
  </message>
  <message>
   <source>Centre latitude</source>
   <translation>中心纬度</translation>
  </message>
  <message>
   <source>From longitude</source>
   <translation>起点经度</translation>
  </message>
  <message>
   <source>From latitude</source>
   <translation>起点纬度</translation>
  </message>
  <message>
   <source>To longitude</source>
   <translation>终点经度</translation>
  </message>
  <message>
   <source>To latitude</source>
   <translation>终点纬度</translation>
  </message>
  <message>
   <source>Design orbit</source>
   <translation>设计轨道</translation>
  </message>
  <message>
   <source>Caveat</source>
   <translation>注意事项</translation>
  </message>
  <message>
   <source>Kind</source>
   <translation>类型</translation>
  </message>
  <message>
   <source>Chance of being late (%)</source>
   <translation>延误概率（%）</translation>
  </message>
  <message>
   <source>Its sampling error, from (%)</source>
   <translation>抽样误差下限（%）</translation>
  </message>
  <message>
   <source>Its sampling error, to (%)</source>
   <translation>抽样误差上限（%）</translation>
  </message>
  <message>
   <source>Days to a clear image (50%)</source>
   <translation>获得无云影像的天数（50%）</translation>
  </message>
  <message>
   <source>Days to a clear image (90%)</source>
   <translation>获得无云影像的天数（90%）</translation>
  </message>
  <message>
   <source>Max incidence (°)</source>
   <translation>最大入射角（°）</translation>
  </message>
  <message>
   <source>Max cloud (%)</source>
   <translation>最大云量（%）</translation>
  </message>
  <message>
   <source>Billed (km²)</source>
   <translation>计费面积（km²）</translation>
  </message>
  <message>
   <source>Billing</source>
   <translation>计费方式</translation>
  </message>
  <message>
   <source>Scene</source>
   <translation>影像</translation>
  </message>
  <message>
   <source>Source</source>
   <translation>来源</translation>
  </message>
  <message>
   <source>Cloud (%)</source>
   <translation>云量（%）</translation>
  </message>
  <message>
   <source>Order id</source>
   <translation>订单编号</translation>
  </message>
  <message>
   <source>Area of all the strips.</source>
   <translation>所有条带的面积之和。</translation>
  </message>
  <message>
   <source>Scenes</source>
   <translation>影像</translation>
  </message>
  <message>
   <source>Number of archive scenes to use.</source>
   <translation>要使用的存档影像数量。</translation>
  </message>
  <message>
   <source>Covered</source>
   <translation>覆盖率</translation>
  </message>
  <message>
   <source>Share of the region that the strips cover.</source>
   <translation>条带覆盖的面积占区域的比例。</translation>
  </message>
  <message>
   <source>With acquired</source>
   <translation>含已获取范围</translation>
  </message>
  <message>
   <source>Share of the whole region, counting acquired ground.</source>
   <translation>计入已获取范围后占整个区域的比例。</translation>
  </message>
  <message>
   <source>Share of the region in scenes, strips and acquired ground together.</source>
   <translation>影像、条带和已获取区域合计占区域的比例。</translation>
  </message>
  <message>
   <source>Number of images to take.</source>
   <translation>需要拍摄的影像数。</translation>
  </message>
  <message>
   <source>Passes</source>
   <translation>过境</translation>
  </message>
  <message>
   <source>Number of passes that take a strip.</source>
   <translation>拍摄了条带的过境次数。</translation>
  </message>
  <message>
   <source>Finish (UTC)</source>
   <translation>完成时间（UTC）</translation>
  </message>
  <message>
   <source>When the last strip ends, in UTC.</source>
   <translation>最后一个条带的结束时间（UTC）。</translation>
  </message>
  <message>
   <source>Worst resolution</source>
   <translation>最差分辨率</translation>
  </message>
  <message>
   <source>The largest pixel size of any strip or scene.</source>
   <translation>所有条带和影像中最大的像元尺寸。</translation>
  </message>
  <message>
   <source>The largest on any strip's centre line.</source>
   <translation>所有条带中心线上的最大值。</translation>
  </message>
  <message>
   <source>By priority</source>
   <translation>按优先级</translation>
  </message>
  <message>
   <source>Coverage with the ground weighted by its priority.</source>
   <translation>按优先级加权的覆盖率。</translation>
  </message>
  <message>
   <source>Expected clear</source>
   <translation>预期无云覆盖</translation>
  </message>
  <message>
   <source>Share of the region likely to be seen cloud-free.</source>
   <translation>预计能获得无云影像的面积占区域的比例。</translation>
  </message>
  <message>
   <source>The best figures of the plans that meet the target are marked.</source>
   <translation>在达到覆盖目标的方案中，各项最优值已标出。</translation>
  </message>
  <message>
   <source>The best figure of each kind is marked.</source>
   <translation>各项最优值已标出。</translation>
  </message>
  <message>
   <source>{folder} holds no earlier plan: it has no {name}. Give a folder that a plan was written to.</source>
   <translation>{folder} 中没有先前的方案：缺少 {name}。请指定曾写入方案的文件夹。</translation>
  </message>
  <message>
   <source>Flat tracks have no dates, so their plans cannot be carried forward.</source>
   <translation>平面轨迹没有日期，因此其方案不能顺延。</translation>
  </message>
  <message>
   <source>it has {found} strips, and the summary says {count}</source>
   <translation>其中有 {found} 个条带，而摘要记录为 {count} 个</translation>
  </message>
  <message>
   <source>{folder} does not hold the ground that its plan was given as acquired. Give that again.</source>
   <translation>{folder} 未保存其方案的已获取范围。请重新提供。</translation>
  </message>
  <message>
   <source>The plan in {source} was saved by a newer Strip Planner. Update the plugin to open it.</source>
   <translation>{source} 中的方案由更新版本的 Strip Planner 保存。请更新插件后再打开。</translation>
  </message>
  <message>
   <source>{strips} and {history} in {folder} do not hold strip {id} as {campaign} lists it.</source>
   <translation>{folder} 中的 {strips} 和 {history} 所含的条带 {id} 与 {campaign} 的记录不符。</translation>
  </message>
  <message>
   <source>{folder} has no {name}. If an earlier release wrote it, plan again with --continue.</source>
   <translation>{folder} 中没有 {name}。如果它由较早的版本写出，请用 --continue 重新规划。</translation>
  </message>
  <message>
   <source>{orders} in {folder} does not hold the orders that {campaign} lists.</source>
   <translation>{folder} 中的 {orders} 不包含 {campaign} 所列的订单。</translation>
  </message>
  <message>
   <source>{name} is missing</source>
   <translation>缺少 {name}</translation>
  </message>
  <message>
   <source>{path} is damaged: {reason}.</source>
   <translation>{path} 已损坏：{reason}。</translation>
  </message>
  <message>
   <source>feature {number}: {reason}</source>
   <translation>要素 {number}：{reason}</translation>
  </message>
  <message>
   <source>its times, figures or footprint are impossible</source>
   <translation>其时间、数值或覆盖范围不可能成立</translation>
  </message>
  <message>
   <source>No pass can see this ground within the dates and the satellites' limits.</source>
   <translation>在所选日期和卫星限制内，没有任何过境能观测此处。</translation>
  </message>
  <message>
   <source>Every pass that can see this ground is used elsewhere.</source>
   <translation>能观测此处的过境都已用于别处。</translation>
  </message>
  <message>
   <source>The limit on strips was reached first.</source>
   <translation>条带数已先达到上限。</translation>
  </message>
  <message>
   <source>This ground was left out to keep the budget.</source>
   <translation>为了不超出预算，未拍摄这片区域。</translation>
  </message>
  <message>
   <source>The coverage target is met without this ground, so cracks between strips and scraps at the edge stay open. Choose “Seamless mosaic” to close them.</source>
   <translation>不含这部分也已达到覆盖率目标，因此条带间的缝隙和边缘的零碎部分未予覆盖。选择“无缝镶嵌”即可补齐。</translation>
  </message>
  <message>
   <source>A pass that sees this ground may take more strips, but is imaging or turning while over it.</source>
   <translation>能看到此处的过境还可以再拍条带，但飞经此处时正在成像或机动。</translation>
  </message>
  <message>
   <source>The passes that see this ground have used up their imaging time per orbit or per day.</source>
   <translation>能看到此处的过境已用完每轨或每日的成像时间。</translation>
  </message>
  <message>
   <source>This ground can be seen only beyond the limits on viewing angle or resolution.</source>
   <translation>只有超出观测角或分辨率的限制才能看到此处。</translation>
  </message>
  <message>
   <source>A free pass can see this ground, but the method chose no strip for it.</source>
   <translation>有空闲过境能观测此处，但该方法没有为其选择条带。</translation>
  </message>
  <message>
   <source>Only passes that are ruled out, spent, or ordered by another plan can see this ground.</source>
   <translation>只有已排除、已用过或已由其他方案下单的过境能看到这片地面。</translation>
  </message>
  <message>
   <source>No scene holds this ground, but for those that are ruled out or beyond the limits.</source>
   <translation>除已排除或超出限制的影像外，没有影像覆盖这片区域。</translation>
  </message>
  <message>
   <source>The coverage target is met without a scene for this ground. A target of 100 % closes it.</source>
   <translation>不用影像覆盖这片区域也已达到覆盖率目标。将目标设为 100 % 可将其补齐。</translation>
  </message>
  <message>
   <source>Only scenes that were taken too long before or after the others hold this ground.</source>
   <translation>只有拍摄时间与其他影像相隔过久的影像才覆盖这片区域。</translation>
  </message>
  <message>
   <source>A scene holds this ground, but is not in the plan.</source>
   <translation>有影像覆盖这片区域，但它不在方案中。</translation>
  </message>
  <message>
   <source>Its strip was cloudy, missed or cannot be flown, and the plan has not been made again since.</source>
   <translation>其条带有云、未拍摄或无法执行，此后尚未重新规划。</translation>
  </message>
  <message>
   <source>Out of reach</source>
   <translation>无法观测</translation>
  </message>
  <message>
   <source>Passes in use</source>
   <translation>过境已占用</translation>
  </message>
  <message>
   <source>Strip limit</source>
   <translation>条带数已满</translation>
  </message>
  <message>
   <source>Beyond the budget</source>
   <translation>超出预算</translation>
  </message>
  <message>
   <source>Allowed by the target</source>
   <translation>目标允许的缺口</translation>
  </message>
  <message>
   <source>No time in the pass</source>
   <translation>过境时间不足</translation>
  </message>
  <message>
   <source>Imaging time used up</source>
   <translation>成像时间已用完</translation>
  </message>
  <message>
   <source>Beyond the limits</source>
   <translation>超出限制</translation>
  </message>
  <message>
   <source>Not chosen</source>
   <translation>未选用</translation>
  </message>
  <message>
   <source>Passes taken</source>
   <translation>过境已被占用</translation>
  </message>
  <message>
   <source>Wanted again</source>
   <translation>需要重拍</translation>
  </message>
  <message>
   <source>No scene</source>
   <translation>没有影像</translation>
  </message>
  <message>
   <source>Scenes of other dates</source>
   <translation>其他日期的影像</translation>
  </message>
  <message>
   <source>Of all the orders, as each satellite or scene bills them, in the currency of the prices.</source>
   <translation>所有订单按各卫星或影像的计费方式算出的总额，货币与价格相同。</translation>
  </message>
  <message>
   <source>Passes used</source>
   <translation>已用过境</translation>
  </message>
  <message>
   <source>From the archive</source>
   <translation>来自存档</translation>
  </message>
  <message>
   <source>Share of the region that the scenes cover.</source>
   <translation>影像覆盖区域的比例。</translation>
  </message>
  <message>
   <source>New</source>
   <translation>新拍</translation>
  </message>
  <message>
   <source>Share of the region that only the strips cover.</source>
   <translation>仅由条带覆盖的区域比例。</translation>
  </message>
  <message>
   <source>Scenes taken</source>
   <translation>影像拍摄日期</translation>
  </message>
  <message>
   <source>The dates of the first scene and the last.</source>
   <translation>最早和最晚一景影像的日期。</translation>
  </message>
  <message>
   <source>The largest on any strip's centre line. Oblique strips are wider, so plans with few strips or passes tend to use them. For straighter views, set “Max off-nadir angle” or plan for the sharpest images.</source>
   <translation>所有条带中心线上的最大值。斜视的条带更宽，因此条带或过境较少的方案往往会采用斜视。如需更接近垂直的视角，请设置“最大偏离星下点角”，或按“影像最清晰”规划。</translation>
  </message>
  <message>
   <source>Worst off-nadir angle</source>
   <translation>最大偏离星下点角（实际）</translation>
  </message>
  <message>
   <source>Awaited</source>
   <translation>待返回</translation>
  </message>
  <message>
   <source>Share in orders that were due and have not come back.</source>
   <translation>已到拍摄时间但尚未返回的订单所占的比例。</translation>
  </message>
  <message>
   <source>Share in the strips that are still to fly, ordered or not.</source>
   <translation>尚待拍摄的条带所占的比例，无论是否已下单。</translation>
  </message>
  <message>
   <source>Still open</source>
   <translation>未覆盖</translation>
  </message>
  <message>
   <source>Share that no strip or scene covers.</source>
   <translation>没有条带或影像覆盖的比例。</translation>
  </message>
  <message>
   <source>Acquired</source>
   <translation>已获取</translation>
  </message>
  <message>
   <source>Share of the region that is imaged clear of cloud.</source>
   <translation>区域中已获得无云影像的比例。</translation>
  </message>
  <message>
   <source>Reachable</source>
   <translation>可观测</translation>
  </message>
  <message>
   <source>Share of the region that any pass can see.</source>
   <translation>至少有一次过境可观测的面积占区域的比例。</translation>
  </message>
  <message>
   <source>Grid coverage</source>
   <translation>网格覆盖率</translation>
  </message>
  <message>
   <source>Share of the calculation cells that are covered whole.</source>
   <translation>被完全覆盖的计算网格单元所占比例。</translation>
  </message>
  <message>
   <source>Region</source>
   <translation>区域</translation>
  </message>
  <message>
   <source>Ground to cover, less any already acquired.</source>
   <translation>需要覆盖的面积，不含已获取范围。</translation>
  </message>
  <message>
   <source>Planned in</source>
   <translation>规划用时</translation>
  </message>
  <message>
   <source>Time that planning took.</source>
   <translation>规划所花的时间。</translation>
  </message>
  <message>
   <source>Overlap</source>
   <translation>重叠</translation>
  </message>
  <message>
   <source>Share of the imagery that repeats other imagery.</source>
   <translation>与其他影像重复的部分占全部影像的比例。</translation>
  </message>
  <message>
   <source>Effective</source>
   <translation>有效率</translation>
  </message>
  <message>
   <source>Share of the imagery that is new ground within the region.</source>
   <translation>区域内不重复的部分占全部影像的比例。</translation>
  </message>
  <message>
   <source>Of the passes that can see the region.</source>
   <translation>在所有可观测该区域的过境之中。</translation>
  </message>
  <message>
   <source>In orders</source>
   <translation>订单面积</translation>
  </message>
  <message>
   <source>Area of all the orders.</source>
   <translation>全部订单的面积。</translation>
  </message>
  <message>
   <source>Billed</source>
   <translation>计费面积</translation>
  </message>
  <message>
   <source>With whole strips and minimum charges.</source>
   <translation>含整条带计费和最低收费。</translation>
  </message>
  <message>
   <source>Left out</source>
   <translation>未下单</translation>
  </message>
  <message>
   <source>Covered ground in scraps that are too small to order.</source>
   <translation>已覆盖但过于零碎、无法下单的区域。</translation>
  </message>
  <message>
   <source>Orders</source>
   <translation>订单</translation>
  </message>
  <message>
   <source>Number of polygons to send to vendors.</source>
   <translation>要发送给供应商的多边形数量。</translation>
  </message>
  <message>
   <source>The last 1% costs {last}; the average is {mean}.</source>
   <translation>最后 1% 的费用为 {last}；平均为 {mean}。</translation>
  </message>
  <message>
   <source>Days to finish</source>
   <translation>完成所需天数</translation>
  </message>
  <message>
   <source>From the start to the end of the last strip.</source>
   <translation>从开始时间到最后一个条带结束。</translation>
  </message>
  <message>
   <source>No plan with these inputs and locks meets the target with fewer strips.</source>
   <translation>在相同的输入和锁定下，任何方案都无法用更少的条带达到目标。</translation>
  </message>
  <message>
   <source>Strips, at least</source>
   <translation>条带数下界</translation>
  </message>
  <message>
   <source>No plan with these inputs and locks covers more within the limit on strips.</source>
   <translation>在相同的输入和锁定下，任何方案都无法在条带数上限内覆盖更多。</translation>
  </message>
  <message>
   <source>Covered, at most</source>
   <translation>覆盖率上界</translation>
  </message>
  <message>
   <source>No choice of these scenes covers enough for less.</source>
   <translation>这些影像的任何组合都不能以更低费用达到所需覆盖。</translation>
  </message>
  <message>
   <source>Cost, at least</source>
   <translation>费用下界</translation>
  </message>
  <message>
   <source>No choice of these scenes covers enough with fewer.</source>
   <translation>这些影像的任何组合都不能以更少景数达到所需覆盖。</translation>
  </message>
  <message>
   <source>Scenes, at least</source>
   <translation>景数下界</translation>
  </message>
  <message>
   <source>Worst incidence angle</source>
   <translation>最大入射角（实际）</translation>
  </message>
  <message>
   <source>Given</source>
   <translation>已提供</translation>
  </message>
  <message>
   <source>Terrain</source>
   <translation>地形</translation>
  </message>
  <message>
   <source>The heights on which the strips were laid.</source>
   <translation>布设条带所依据的高程。</translation>
  </message>
  <message>
   <source>Where the expected cloud came from.</source>
   <translation>预计云量的来源。</translation>
  </message>
  <message>
   <source>Design orbits</source>
   <translation>设计轨道</translation>
  </message>
  <message>
   <source>Their times are not real passes.</source>
   <translation>其时间并非真实过境。</translation>
  </message>
  <message>
   <source>{name} and {count} more</source>
   <translation>{name} 及另外 {count} 个</translation>
  </message>
  <message>
   <source>What changed since {plan}</source>
   <translation>自{plan} 以来的变化</translation>
  </message>
  <message>
   <source>What changed</source>
   <translation>变化</translation>
  </message>
  <message>
   <source>Cracks that the target allows.
Close with “Seamless mosaic”.</source>
   <translation>目标允许的缝隙。
可用“无缝镶嵌”补齐。</translation>
  </message>
  <message>
   <source>{path} was not written by a plan, and would be replaced. Move it, or choose another folder.</source>
   <translation>{path} 不是由方案写出的，继续将会覆盖它。请移走该文件，或另选文件夹。</translation>
  </message>
  <message>
   <source>Gaps</source>
   <translation>缺口</translation>
  </message>
  <message>
   <source>History</source>
   <translation>历史</translation>
  </message>
  <message>
   <source>GeoJSON</source>
   <translation>GeoJSON</translation>
  </message>
  <message>
   <source>KML</source>
   <translation>KML</translation>
  </message>
  <message>
   <source>Zipped Shapefile</source>
   <translation>压缩的 Shapefile</translation>
  </message>
  <message>
   <source>The name {path} must end in one of {endings}.</source>
   <translation>文件名 {path} 必须以下列之一结尾：{endings}。</translation>
  </message>
  <message>
   <source>There are no orders to export.</source>
   <translation>没有可导出的订单。</translation>
  </message>
  <message>
   <source>These were ordered before: {ids}. Do not send them twice.</source>
   <translation>这些订单之前已下单：{ids}。请勿重复发送。</translation>
  </message>
  <message>
   <source>Imaging plan: {region}</source>
   <translation>成像方案：{region}</translation>
  </message>
  <message>
   <source>Edited by hand.</source>
   <translation>已手动编辑。</translation>
  </message>
  <message>
   <source>Arrows show the direction of scan.</source>
   <translation>箭头表示扫描方向。</translation>
  </message>
  <message>
   <source>Dark discs give the order within a pass, and dotted lines the turns between its strips.</source>
   <translation>深色圆点内是同一次过境中的顺序，点线是条带之间的机动。</translation>
  </message>
  <message>
   <source>Positive roll looks left of the direction of flight. Gain is beyond strips that rank higher.</source>
   <translation>侧摆为正表示朝飞行方向左侧观测。新增面积不含排序靠前的条带已覆盖的部分。</translation>
  </message>
  <message>
   <source>Schedule</source>
   <translation>时间表</translation>
  </message>
  <message>
   <source>{status}, locked</source>
   <translation>{status}，已锁定</translation>
  </message>
  <message>
   <source>Satellite or scene</source>
   <translation>卫星或影像</translation>
  </message>
  <message>
   <source>Window (UTC)</source>
   <translation>时间窗口（UTC）</translation>
  </message>
  <message>
   <source>Clear (km²)</source>
   <translation>无云面积 (km²)</translation>
  </message>
  <message>
   <source>Aimed from</source>
   <translation>指向起点</translation>
  </message>
  <message>
   <source>Aimed to</source>
   <translation>指向终点</translation>
  </message>
  <message>
   <source>Local solar time</source>
   <translation>地方太阳时</translation>
  </message>
  <message>
   <source>Positive pitch looks ahead. Azimuth is that of the scan, clockwise from north. Off-nadir and incidence angles are the largest on the centre line.</source>
   <translation>俯仰角为正表示前视。方位角是扫描方向，自正北顺时针量取。偏离星下点角和入射角取中心线上的最大值。</translation>
  </message>
  <message>
   <source>Pointing</source>
   <translation>指向</translation>
  </message>
  <message>
   <source>Coverage by feature</source>
   <translation>各要素的覆盖率</translation>
  </message>
  <message>
   <source>Elements of {time}</source>
   <translation>{time} 的轨道根数</translation>
  </message>
  <message>
   <source>Orbit</source>
   <translation>轨道</translation>
  </message>
  <message>
   <source>Satellites</source>
   <translation>卫星</translation>
  </message>
  <message>
   <source>Figures</source>
   <translation>指标</translation>
  </message>
  <message>
   <source>Settings</source>
   <translation>设置</translation>
  </message>
  <message>
   <source>Strip {number}: {satellite}</source>
   <translation>条带 {number}：{satellite}</translation>
  </message>
  <message>
   <source>Planned, not yet acquired</source>
   <translation>已规划，尚未获取</translation>
  </message>
  <message>
   <source>The plan in {source} is damaged and cannot be opened.</source>
   <translation>{source} 中的方案已损坏，无法打开。</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>地图</translation>
  </message>
  <message>
   <source>Generated grid</source>
   <translation>生成网格</translation>
  </message>
  <message>
   <source>Refined grid</source>
   <translation>细化网格</translation>
  </message>
  <message>
   <source>Calculation grid</source>
   <translation>计算网格</translation>
  </message>
  <message>
   <source>Directions</source>
   <translation>扫描方向</translation>
  </message>
  <message>
   <source>Ground tracks</source>
   <translation>星下点轨迹</translation>
  </message>
  <message>
   <source>{grid}, {size:g} km</source>
   <translation>{grid}，{size:g} km</translation>
  </message>
  <message>
   <source>{grid} (coarser: {shown:g} km, for {size:g} km)</source>
   <translation>{grid}（以较粗的 {shown:g} km 显示，实为 {size:g} km）</translation>
  </message>
  <message>
   <source>Strip {number}: {satellite}, {time} UTC, roll {roll:+.1f}°, gain {gain}</source>
   <translation>条带 {number}：{satellite}，{time} UTC，侧摆 {roll:+.1f}°，新增 {gain}</translation>
  </message>
  <message>
   <source>Off nadir {off_nadir:.1f}°, incidence {incidence:.1f}°, local solar time {time}</source>
   <translation>偏离星下点 {off_nadir:.1f}°，入射角 {incidence:.1f}°，地方太阳时 {time}</translation>
  </message>
  <message>
   <source>Pitch {pitch:+.1f}°, azimuth {azimuth:.0f}°, number {order} in its pass</source>
   <translation>俯仰 {pitch:+.1f}°，方位角 {azimuth:.0f}°，本次过境的第 {order} 条</translation>
  </message>
  <message>
   <source>Aimed from {start} to {end}</source>
   <translation>指向从 {start} 到 {end}</translation>
  </message>
  <message>
   <source>Roll</source>
   <translation>侧摆</translation>
  </message>
  <message>
   <source>{low:g}–{high:g}° left</source>
   <translation>左摆 {low:g}–{high:g}°</translation>
  </message>
  <message>
   <source>{low:g}–{high:g}° right</source>
   <translation>右摆 {low:g}–{high:g}°</translation>
  </message>
  <message>
   <source>Within {high:g}° of nadir</source>
   <translation>距星下点 {high:g}° 以内</translation>
  </message>
  <message>
   <source>Not given</source>
   <translation>未给出</translation>
  </message>
  <message>
   <source>The {target:g}% target is met if the remaining strips come back clear.</source>
   <translation>若其余条带返回时均无云，即可达到 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>The {target:g}% target is met with the scenes.</source>
   <translation>加上存档影像，已达到 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>The {target:g}% target is acquired.</source>
   <translation>已获取的影像达到了 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>The target is met without any new strip.</source>
   <translation>无需新的条带即已达到目标。</translation>
  </message>
  <message>
   <source>No strips could be planned.</source>
   <translation>未能规划出任何条带。</translation>
  </message>
  <message>
   <source>The {target:g}% target is met.</source>
   <translation>已达到 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>The {target:g}% target is not met.</source>
   <translation>未达到 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>No plan of at most {count} strips covers more than {share}.</source>
   <translation>不超过 {count} 个条带的方案至多覆盖 {share}。</translation>
  </message>
  <message>
   <source>No plan meets it with fewer than {count} strips.</source>
   <translation>达到目标至少需要 {count} 个条带。</translation>
  </message>
  <message>
   <source>No plan has fewer than {count} strips.</source>
   <translation>任何方案都不少于 {count} 个条带。</translation>
  </message>
  <message>
   <source>No plan does better: none has fewer strips.</source>
   <translation>已是最优：不存在条带更少的方案。</translation>
  </message>
  <message>
   <source>No plan has fewer strips.</source>
   <translation>不存在条带更少的方案。</translation>
  </message>
  <message>
   <source>{bound} That is with the orders, locks and passes that it had.</source>
   <translation>{bound}这以它当时的订单、锁定和过境为前提。</translation>
  </message>
  <message>
   <source>{bound} That is with its locks and ruled-out passes.</source>
   <translation>{bound}此结论以其锁定的条带和排除的过境为前提。</translation>
  </message>
  <message>
   <source>Proved: no choice of scenes costs less.</source>
   <translation>已证明：没有费用更低的影像组合。</translation>
  </message>
  <message>
   <source>Proved: no choice covers as much for less.</source>
   <translation>已证明：没有组合能以更低费用达到同样的覆盖。</translation>
  </message>
  <message>
   <source>No choice of scenes costs less than {cost}.</source>
   <translation>任何影像组合的费用都不低于 {cost}。</translation>
  </message>
  <message>
   <source>Proved: no choice has fewer scenes.</source>
   <translation>已证明：没有景数更少的组合。</translation>
  </message>
  <message>
   <source>Proved: no fewer scenes cover as much.</source>
   <translation>已证明：更少的影像达不到同样的覆盖。</translation>
  </message>
  <message>
   <source>No choice has fewer than {count} scenes.</source>
   <translation>任何组合都不少于 {count} 景。</translation>
  </message>
  <message>
   <source>The choice of scenes is not proved to be the best.</source>
   <translation>尚未证明所选影像是最优的。</translation>
  </message>
  <message>
   <source>{bound} That is with its locked, ordered and ruled-out scenes.</source>
   <translation>{bound}此结论以其锁定、已下单和已排除的影像为前提。</translation>
  </message>
  <message>
   <source>Measuring</source>
   <translation>正在计算指标</translation>
  </message>
  <message>
   <source>Comparing was stopped before it had a plan for this.</source>
   <translation>比较在得到相应方案之前已停止。</translation>
  </message>
  <message>
   <source>The plan keeps clear of the passes that {plan} has ordered, for its strips {ids}.</source>
   <translation>本方案避开了{plan} 为其条带 {ids} 下单的过境。</translation>
  </message>
  <message>
   <source>These strips need passes that {plan} has ordered: {ids}.</source>
   <translation>以下条带需要{plan} 已下单的过境：{ids}。</translation>
  </message>
  <message>
   <source>Choose at least one satellite.</source>
   <translation>请至少选择一颗卫星。</translation>
  </message>
  <message>
   <source>Two satellites are named {name}. Rename one.</source>
   <translation>有两颗卫星都名为 {name}。请重命名其中一颗。</translation>
  </message>
  <message>
   <source>Flat tracks cannot be used with satellites, clouds, locked strips, a time step or a resolution limit.</source>
   <translation>平面轨迹不能与卫星、云量、锁定条带、时间步长或分辨率限制同时使用。</translation>
  </message>
  <message>
   <source>Only the TG-GHA+ method plans for clouds. Choose it, or leave the clouds out.</source>
   <translation>只有 TG-GHA+ 方法会考虑云量。请选择该方法，或不使用云量。</translation>
  </message>
  <message>
   <source>GHA has one grid and no refinements. Choose TG-GHA to use them.</source>
   <translation>GHA 只有一种网格，不能加密。如需加密，请选择 TG-GHA。</translation>
  </message>
  <message>
   <source>{count:,} satellites for {days:.0f} days is too much: the limits are {most:,} satellites and {product:,} satellite-days. Choose fewer satellites or a shorter period.</source>
   <translation>{count:,} 颗卫星规划 {days:.0f} 天规模过大：上限为 {most:,} 颗卫星和 {product:,} 卫星·天。请减少卫星或缩短时段。</translation>
  </message>
  <message>
   <source>{name} takes orders of at most {most:g} km² (max_order_km2), so {region:,.0f} km² could need more than {count:,} orders. Raise that figure, leave it empty, or plan a smaller region.</source>
   <translation>{name} 的单个订单最大为 {most:g} km²（max_order_km2），因此 {region:,.0f} km² 可能需要超过 {count:,} 个订单。请调大该值、将其留空，或规划较小的区域。</translation>
  </message>
  <message>
   <source>Flat tracks cannot be used with terrain or a ground height.</source>
   <translation>平面轨迹不能与地形或地面高程同时使用。</translation>
  </message>
  <message>
   <source>Flat tracks cannot be used with a chance of cloud, limits on angles or a strip azimuth.</source>
   <translation>平面轨迹不能与有云概率、角度限制或条带方位角同时使用。</translation>
  </message>
  <message>
   <source>Give either one chance of cloud or a source of clouds, not both.</source>
   <translation>有云概率与云量来源只能给出其一。</translation>
  </message>
  <message>
   <source>Give either a mean ground height or a terrain raster, not both.</source>
   <translation>平均地面高程与地形栅格只能给出其一。</translation>
  </message>
  <message>
   <source>Terrain needs ascending, even axes and a height from -12,000 to 12,000 m at every node.</source>
   <translation>地形的坐标轴须递增且等距，每个节点的高程须在 -12,000 至 12,000 m 之间。</translation>
  </message>
  <message>
   <source>It looks {value:.1f}° off nadir, and the satellite can look {limit:g}° at most.</source>
   <translation>它偏离星下点 {value:.1f}°，而卫星最多可偏离 {limit:g}°。</translation>
  </message>
  <message>
   <source>It looks {value:.1f}° off nadir, and the satellite must look at least {limit:g}°.</source>
   <translation>它偏离星下点 {value:.1f}°，而卫星至少须偏离 {limit:g}°。</translation>
  </message>
  <message>
   <source>It is {value:.1f} km long, and the satellite's longest strip is {limit:g} km.</source>
   <translation>它长 {value:.1f} km，而卫星的条带最长为 {limit:g} km。</translation>
  </message>
  <message>
   <source>It is {value:.1f} km long, and the satellite's shortest strip is {limit:g} km.</source>
   <translation>它长 {value:.1f} km，而卫星的条带最短为 {limit:g} km。</translation>
  </message>
  <message>
   <source>It takes {value:.1f} s, and the satellite's longest strip takes {limit:g} s.</source>
   <translation>它历时 {value:.1f} s，而卫星的条带最长历时 {limit:g} s。</translation>
  </message>
  <message>
   <source>It takes {value:.1f} s, and the satellite's shortest strip takes {limit:g} s.</source>
   <translation>它历时 {value:.1f} s，而卫星的条带最短历时 {limit:g} s。</translation>
  </message>
  <message>
   <source>It takes {value:.1f} s, and the satellite can image for {limit:g} s in one orbit.</source>
   <translation>它历时 {value:.1f} s，而卫星每轨只能成像 {limit:g} s。</translation>
  </message>
  <message>
   <source>It takes {value:.1f} s, and the satellite can image for {limit:g} s in one day.</source>
   <translation>它历时 {value:.1f} s，而卫星每天只能成像 {limit:g} s。</translation>
  </message>
  <message>
   <source>It looks {value:.1f}° ahead or behind, and the satellite can pitch {limit:g}° at most.</source>
   <translation>它向前或向后观测 {value:.1f}°，而卫星最多可俯仰 {limit:g}°。</translation>
  </message>
  <message>
   <source>It scans at {value:.1f} km/s, and the satellite's top speed is {limit:g} km/s.</source>
   <translation>它的扫描速度为 {value:.1f} km/s，而卫星的最高速度为 {limit:g} km/s。</translation>
  </message>
  <message>
   <source>It looks {value:.1f}° off nadir, and the settings allow {limit:g}°.</source>
   <translation>它偏离星下点 {value:.1f}°，而设置只允许 {limit:g}°。</translation>
  </message>
  <message>
   <source>Its incidence angle is {value:.1f}°, and the settings allow {limit:g}°.</source>
   <translation>它的入射角为 {value:.1f}°，而设置只允许 {limit:g}°。</translation>
  </message>
  <message>
   <source>Its resolution is {value:.2f} m, and the settings allow {limit:g} m.</source>
   <translation>它的分辨率为 {value:.2f} m，而设置只允许 {limit:g} m。</translation>
  </message>
  <message>
   <source>{name} would image for {value:.1f} s in one orbit, and can for {limit:g} s.</source>
   <translation>{name} 在一轨内将成像 {value:.1f} s，而它只能成像 {limit:g} s。</translation>
  </message>
  <message>
   <source>{name} would image for {value:.1f} s in one day, and can for {limit:g} s.</source>
   <translation>{name} 在一天内将成像 {value:.1f} s，而它只能成像 {limit:g} s。</translation>
  </message>
  <message>
   <source>It scans so slowly that its footprint folds over. Make it longer, or scan it in less time.</source>
   <translation>它扫描得太慢，覆盖范围会自身折叠。请加长条带，或缩短扫描时间。</translation>
  </message>
  <message>
   <source>It looks to the right, and the satellite can only look left.</source>
   <translation>它向右侧观测，而卫星只能向左侧观测。</translation>
  </message>
  <message>
   <source>It looks to the left, and the satellite can only look right.</source>
   <translation>它向左侧观测，而卫星只能向右侧观测。</translation>
  </message>
  <message>
   <source>Its times are not on the time step of {step:g} s.</source>
   <translation>它的时间不在 {step:g} s 的时间步长上。</translation>
  </message>
  <message>
   <source>The sun is at {value:.1f}°, and the settings ask for at least {limit:g}°.</source>
   <translation>太阳高度角为 {value:.1f}°，而设置要求至少 {limit:g}°。</translation>
  </message>
  <message>
   <source>It is steered, and the satellite can only roll.</source>
   <translation>它是敏捷条带，而卫星只能侧摆。</translation>
  </message>
  <message>
   <source>Its aim points are not two different places on the Earth.</source>
   <translation>它的瞄准点不是地球上两个不同的位置。</translation>
  </message>
  <message>
   <source>Its ground is below the satellite's horizon at that time.</source>
   <translation>那时它的地面位于卫星的地平线之下。</translation>
  </message>
  <message>
   <source>The satellite is flying south, and the settings ask for ascending passes.</source>
   <translation>卫星正向南飞行，而设置要求升轨过境。</translation>
  </message>
  <message>
   <source>The satellite is flying north, and the settings ask for descending passes.</source>
   <translation>卫星正向北飞行，而设置要求降轨过境。</translation>
  </message>
  <message>
   <source>It runs {value:.1f}° off the strip azimuth of {limit:g}°.</source>
   <translation>它偏离 {limit:g}° 的条带方位角达 {value:.1f}°。</translation>
  </message>
  <message>
   <source>{name} is taking another strip at that time.</source>
   <translation>那时 {name} 正在拍摄另一个条带。</translation>
  </message>
  <message>
   <source>{name} needs {needed:.1f} s to turn between the two strips, and has {free:.1f} s.</source>
   <translation>{name} 在两个条带之间转动需要 {needed:.1f} s，而只有 {free:.1f} s。</translation>
  </message>
  <message>
   <source>{name} can take at most {most} strips in one pass.</source>
   <translation>{name} 每次过境最多拍摄 {most} 个条带。</translation>
  </message>
  <message>
   <source>Flat tracks have no times, so they cannot be planned for the soonest finish.</source>
   <translation>平面轨迹没有时间，因此不能按最早完成来规划。</translation>
  </message>
  <message>
   <source>TG-GHA and GHA plan only for the fewest strips. Choose TG-GHA+ for another goal.</source>
   <translation>TG-GHA 和 GHA 只能按条带最少来规划。如需其他目标，请选择 TG-GHA+。</translation>
  </message>
  <message>
   <source>The lowest cost cannot be found while only some satellites have prices. Give {name} a price, which may be 0, or remove all prices to plan for the least imagery.</source>
   <translation>只有部分卫星有价格时，无法求出最低费用。请为 {name} 填写价格（可以为 0），或删除所有价格，按影像面积最小来规划。</translation>
  </message>
  <message>
   <source>The lowest cost cannot be found while scenes have prices and {name} has none. Give it a price.</source>
   <translation>影像有价格而 {name} 没有价格，无法求出最低费用。请为它设定价格。</translation>
  </message>
  <message>
   <source>TG-GHA and GHA cannot keep to a budget. Choose TG-GHA+, or leave the budget out.</source>
   <translation>TG-GHA 和 GHA 无法遵守预算。请选择 TG-GHA+，或不设预算。</translation>
  </message>
  <message>
   <source>Flat tracks have no prices, so they cannot be planned for a budget.</source>
   <translation>平面轨迹没有价格，因此无法按预算规划。</translation>
  </message>
  <message>
   <source>A budget needs a price for every satellite. Give {name} a price, which may be 0.</source>
   <translation>使用预算时每颗卫星都需要价格。请为 {name} 设置价格（可以为 0）。</translation>
  </message>
  <message>
   <source>Strip {id} is locked or ordered, and needs {name} with its orbit. Add that satellite, or mark the strip missed.</source>
   <translation>条带 {id} 已锁定或已下单，需要 {name} 及其轨道。请添加该卫星，或把该条带标记为未拍摄。</translation>
  </message>
  <message>
   <source>Seamless mosaic</source>
   <translation>无缝镶嵌</translation>
  </message>
  <message>
   <source>Leave no cracks: aim at 100 %, and overlap neighbouring strips by a sidelap that suits the narrowest swath. It usually takes more strips. With clouds no plan is sure of 100 %, so it takes every strip that helps.</source>
   <translation>不留缝隙：以 100 % 为目标，并按最窄幅宽为相邻条带设置旁向重叠。通常需要更多条带。考虑云量时没有方案能保证 100 %，因此会采用所有有帮助的条带。</translation>
  </message>
  <message>
   <source>Flat tracks cannot be used with an archive.</source>
   <translation>平面轨迹不能与存档同时使用。</translation>
  </message>
  <message>
   <source>These hold for strips alone, and not for scenes: {names}.</source>
   <translation>以下设置只适用于条带，不适用于影像：{names}。</translation>
  </message>
  <message>
   <source>{share:g} % everywhere</source>
   <translation>各处均为 {share:g}%</translation>
  </message>
  <message>
   <source>TG-GHA and GHA only roll, so {names} will not be steered. Choose TG-GHA+ for steered strips.</source>
   <translation>TG-GHA 和 GHA 只使用侧摆，因此 {names} 不会进行敏捷成像。如需敏捷条带，请选择 TG-GHA+。</translation>
  </message>
  <message>
   <source>{names} will only roll: the limits on pitch or angles leave no room to steer.</source>
   <translation>{names} 将只使用侧摆：俯仰或角度限制没有留下敏捷成像的余地。</translation>
  </message>
  <message>
   <source>The strip azimuth is not used: it applies only to steered strips of agile satellites.</source>
   <translation>未使用条带方位角：它只适用于敏捷卫星的敏捷条带。</translation>
  </message>
  <message>
   <source>{name} is left out: its orbit has decayed or cannot be propagated to these dates.</source>
   <translation>已略去 {name}：其轨道已衰落，或无法外推到所选日期。</translation>
  </message>
  <message>
   <source>No satellite can be used.</source>
   <translation>没有可用的卫星。</translation>
  </message>
  <message>
   <source>{name} is left out: it has no resolution to compare with the limit.</source>
   <translation>已略去 {name}：它没有可与限制比较的分辨率。</translation>
  </message>
  <message>
   <source>{name} is left out: at the height at which it flies, its resolution is coarser than the limit.</source>
   <translation>已略去 {name}：在其实际飞行高度上，分辨率达不到限制要求。</translation>
  </message>
  <message>
   <source>{name} is left out: its least roll is beyond the limit on the off-nadir or incidence angle.</source>
   <translation>已略去 {name}：其最小侧摆角超出偏离星下点角或入射角限制。</translation>
  </message>
  <message>
   <source>{name} is left out: its swath is no wider than the sidelap.</source>
   <translation>已略去 {name}：其幅宽不大于旁向重叠。</translation>
  </message>
  <message>
   <source>{name} is left out: no strip meets all its limits on length and duration.</source>
   <translation>已略去 {name}：没有条带能同时满足其长度和时长限制。</translation>
  </message>
  <message>
   <source>The dates reach {days:.1f} days from the epoch of the orbits of {names}. Predictions drift after about {limit} days: update the orbits and plan again before sending commands.</source>
   <translation>所选日期距 {names} 的轨道历元最多达 {days:.1f} 天。约 {limit} 天后预报会产生偏差：发送指令前请更新轨道并重新规划。</translation>
  </message>
  <message>
   <source>The orbit of {name} has an unusual drag term (B* is {bstar:.2g}), which moves it by up to {shift:.0f} km within the dates. That often follows a manoeuvre: try newer elements.</source>
   <translation>{name} 的轨道阻力项异常（B* 为 {bstar:.2g}），在所选日期内使其位置最多偏移 {shift:.0f} km。这常见于变轨之后：请尝试更新的轨道根数。</translation>
  </message>
  <message>
   <source>{name} has no pass at {time:%Y-%m-%d %H:%M} to rule out.</source>
   <translation>{name} 在 {time:%Y-%m-%d %H:%M} 没有可排除的过境。</translation>
  </message>
  <message>
   <source>Ordered strip {id}</source>
   <translation>已下单的条带 {id}</translation>
  </message>
  <message>
   <source>The locked strip of {name} at {time:%Y-%m-%d %H:%M:%S}</source>
   <translation>{name} 在 {time:%Y-%m-%d %H:%M:%S} 的锁定条带</translation>
  </message>
  <message>
   <source>Its times, roll or aim points are incomplete or impossible.</source>
   <translation>其时间、侧摆角或瞄准点不完整或不可能。</translation>
  </message>
  <message>
   <source>{strip} needs that satellite and its orbit. Add the satellite or unlock the strip.</source>
   <translation>{strip}需要该卫星及其轨道。请添加该卫星，或解锁该条带。</translation>
  </message>
  <message>
   <source>{locked} strips are locked or ordered, but the plan may have only {most}.</source>
   <translation>已锁定或已下单的条带有 {locked} 个，但方案最多只能有 {most} 个。</translation>
  </message>
  <message>
   <source>{strip} is one that the satellite cannot fly. {faults} Unlock it.</source>
   <translation>{strip}是卫星无法执行的。{faults}请解除锁定。</translation>
  </message>
  <message>
   <source>{count:,} outside the region</source>
   <translation>{count:,} 景在区域之外</translation>
  </message>
  <message>
   <source>Of {count:,} scenes, {kept:,} can be used. Left out: {reasons}.</source>
   <translation>{count:,} 景影像中有 {kept:,} 景可用。已略去：{reasons}。</translation>
  </message>
  <message>
   <source>These locked or ordered scenes are kept, though they lie outside the region or the limits: {ids}.</source>
   <translation>以下已锁定或已下单的影像虽在区域之外或超出限制，仍予保留：{ids}。</translation>
  </message>
  <message>
   <source>The scene “{id}” needs an id of its own, a valid polygon, and no price or area below 0.</source>
   <translation>影像“{id}”需要唯一的编号和有效的多边形，且价格和面积不得小于 0。</translation>
  </message>
  <message>
   <source>No scene has the id “{id}”.</source>
   <translation>没有编号为“{id}”的影像。</translation>
  </message>
  <message>
   <source>The scene “{id}” is both locked and ruled out.</source>
   <translation>影像“{id}”既被锁定又被排除。</translation>
  </message>
  <message>
   <source>{count:,} from before {limits.archive_since_utc:%Y-%m-%d %H:%M}</source>
   <translation>{count:,} 景早于 {limits.archive_since_utc:%Y-%m-%d %H:%M}</translation>
  </message>
  <message>
   <source>{count:,} from after {limits.archive_until_utc:%Y-%m-%d %H:%M}</source>
   <translation>{count:,} 景晚于 {limits.archive_until_utc:%Y-%m-%d %H:%M}</translation>
  </message>
  <message>
   <source>{count:,} with more than {limits.max_scene_cloud_pct:g} % cloud</source>
   <translation>{count:,} 景云量超过 {limits.max_scene_cloud_pct:g} %</translation>
  </message>
  <message>
   <source>{count:,} coarser than {limits.max_resolution_m:g} m</source>
   <translation>{count:,} 景分辨率低于 {limits.max_resolution_m:g} m</translation>
  </message>
  <message>
   <source>{count:,} more than {limits.max_off_nadir_deg:g}° off nadir</source>
   <translation>{count:,} 景偏离星下点超过 {limits.max_off_nadir_deg:g}°</translation>
  </message>
  <message>
   <source>{count:,} at an incidence of more than {limits.max_incidence_deg:g}°</source>
   <translation>{count:,} 景入射角超过 {limits.max_incidence_deg:g}°</translation>
  </message>
  <message>
   <source>date</source>
   <translation>日期</translation>
  </message>
  <message>
   <source>cloud</source>
   <translation>云量</translation>
  </message>
  <message>
   <source>resolution</source>
   <translation>分辨率</translation>
  </message>
  <message>
   <source>angle off nadir</source>
   <translation>偏离星下点角</translation>
  </message>
  <message>
   <source>incidence angle</source>
   <translation>入射角</translation>
  </message>
  <message>
   <source>Scenes that do not state their {figure} pass the limit on it: {count:,} of {total:,}.</source>
   <translation>未注明{figure}的影像视为符合该项限制：{total:,} 景中有 {count:,} 景。</translation>
  </message>
  <message>
   <source>{source}, thinned to one node in {count}</source>
   <translation>{source}，已抽稀为每 {count} 个格点取一个</translation>
  </message>
  <message>
   <source>These ordered strips cannot be flown over their ground on these orbits: {ids}. They stay ordered, but their ground does not count as covered. Ask the operator, and mark them missed if they are off.</source>
   <translation>按当前轨道，以下已下单的条带无法拍到原定地面：{ids}。它们仍为已下单，但其地面不计入覆盖。请询问运营方；若订单已取消，请标记为未拍摄。</translation>
  </message>
  <message>
   <source>These ordered strips are awaited: {ids}. Their ground is not planned again, and is not acquired until they are marked clear.</source>
   <translation>以下已下单的条带尚待返回：{ids}。其地面不再重新规划，标记为无云之前也不计为已获取。</translation>
  </message>
  <message>
   <source>Within its limits, strip {id} now holds {share:.1f} % of its ground. The other {km2:,.1f} km² are wanted again.</source>
   <translation>受限制所限，条带 {id} 现保留其地面的 {share:.1f} %。其余 {km2:,.1f} km² 需要重拍。</translation>
  </message>
  <message>
   <source>These locked strips cannot be flown over their ground on these orbits, and were given up: {ids}.</source>
   <translation>按当前轨道，以下锁定的条带无法拍到原定地面，已被放弃：{ids}。</translation>
  </message>
  <message>
   <source>New strips: {ids}.</source>
   <translation>新增条带：{ids}。</translation>
  </message>
  <message>
   <source>Re-timed by up to {seconds:.1f} s to hold their ground: {ids}.</source>
   <translation>为保持原定地面，时间最多调整了 {seconds:.1f} 秒：{ids}。</translation>
  </message>
  <message>
   <source>Orders kept as they were: {ids}.</source>
   <translation>保持不变的订单：{ids}。</translation>
  </message>
  <message>
   <source>Still planned: {ids}.</source>
   <translation>仍在规划中：{ids}。</translation>
  </message>
  <message>
   <source>No longer planned: {ids}.</source>
   <translation>不再规划：{ids}。</translation>
  </message>
  <message>
   <source>New scenes: {ids}.</source>
   <translation>新增影像：{ids}。</translation>
  </message>
  <message>
   <source>Scenes no longer chosen: {ids}.</source>
   <translation>不再选用的影像：{ids}。</translation>
  </message>
  <message>
   <source>There is no cloud data for {offered:.3g} % of the ground and dates, including {planned:.3g} % of the ground in the optical strips. It is taken as {assumed:.0f} % cloudy.</source>
   <translation>{offered:.3g}% 的范围和日期没有云量数据，其中包括光学条带内 {planned:.3g}% 的范围。这些部分按云量 {assumed:.0f}% 处理。</translation>
  </message>
  <message>
   <source>Coverage against strips</source>
   <translation>覆盖率随条带数的变化</translation>
  </message>
  <message>
   <source>Coverage against scenes</source>
   <translation>覆盖率与影像景数</translation>
  </message>
  <message>
   <source>Coverage against time (UTC)</source>
   <translation>覆盖率随时间（UTC）的变化</translation>
  </message>
  <message>
   <source>Acquired, and expected, by date (UTC)</source>
   <translation>已获取与预期覆盖随日期的变化（UTC）</translation>
  </message>
  <message>
   <source>These strips have further faults, and cannot be flown: {ids}.</source>
   <translation>以下条带还有其他问题，无法执行：{ids}。</translation>
  </message>
  <message>
   <source>The plan has {count} strips, and the settings allow {most}.</source>
   <translation>方案有 {count} 个条带，而设置只允许 {most} 个。</translation>
  </message>
  <message>
   <source>The planner should not have chosen such strips. Please report this as a bug.</source>
   <translation>规划器不应选出这样的条带。请将此问题作为程序错误报告。</translation>
  </message>
  <message>
   <source>Strip {id} cannot be flown as planned. {faults}</source>
   <translation>条带 {id} 无法按方案执行。{faults}</translation>
  </message>
  <message>
   <source>Strip {id} cannot be flown together with strip {other}. {fault}</source>
   <translation>条带 {id} 无法与条带 {other} 一并执行。{fault}</translation>
  </message>
  <message>
   <source>These strips reach beyond the terrain that the plan keeps, and are drawn there with the heights of its edge: {numbers}.</source>
   <translation>以下条带超出了方案所保存的地形范围，超出部分按其边缘的高程绘制：{numbers}。</translation>
  </message>
  <message>
   <source>Check it with the operator.</source>
   <translation>请与运营方核实。</translation>
  </message>
  <message>
   <source>Release it unless you need it.</source>
   <translation>如无必要，请解除锁定。</translation>
  </message>
  <message>
   <source>{strip} lies {distance:,.1f} km from where it was locked: it keeps its times, and the orbit or the ground's height has changed. Release it to plan that ground again.</source>
   <translation>{strip}距锁定时的位置 {distance:,.1f} km：其时间不变，而轨道或地面高程已改变。解除锁定可重新规划该处。</translation>
  </message>
  <message>
   <source>{strip} covers none of the ground that is wanted. {advice}</source>
   <translation>{strip} 未覆盖任何所需地面。{advice}</translation>
  </message>
  <message>
   <source>{strip} adds nothing to the other strips. {advice}</source>
   <translation>{strip} 没有在其他条带之外增加覆盖。{advice}</translation>
  </message>
  <message>
   <source>{strip} is beyond its satellite's limits. {faults} {advice}</source>
   <translation>{strip} 超出了其卫星的限制。{faults}{advice}</translation>
  </message>
  <message>
   <source>{strip} breaks the settings. {faults} {advice}</source>
   <translation>{strip} 不符合设置。{faults}{advice}</translation>
  </message>
  <message>
   <source>Only some of the strips of these orders are ordered, so their ground is in new orders: {ids}.</source>
   <translation>这些订单只有部分条带已下单，因此其区域已划入新的订单：{ids}。</translation>
  </message>
  <message>
   <source>On these orbits, these orders need another window or incidence limit. Tell the vendor: {ids}.</source>
   <translation>在这些轨道上，这些订单需要更改时间窗口或入射角上限。请告知供应商：{ids}。</translation>
  </message>
  <message>
   <source>These orders are new and not yet sent, though their strips are ordered: {ids}.</source>
   <translation>这些订单是新的且尚未发送，尽管其条带已下单：{ids}。</translation>
  </message>
  <message>
   <source>These orders are awaited, though others of their strips have come back: {ids}.</source>
   <translation>这些订单仍在等待，尽管同一条带的其他订单已有结果：{ids}。</translation>
  </message>
  <message>
   <source>These orders were not sent before their strips were taken, so their ground is wanted again: {ids}.</source>
   <translation>这些订单在其条带拍摄前未发送，因此其区域需要重新拍摄：{ids}。</translation>
  </message>
  <message>
   <source>More cloud is expected than these orders allow: {ids}. A vendor may not deliver them. To take cloudier images, raise “Most cloud in a scene”.</source>
   <translation>预计云量超过这些订单的上限：{ids}。供应商可能不会交付。若要接受云量更多的影像，请调高“影像云量上限”。</translation>
  </message>
  <message>
   <source>The plan costs {cost}, which is more than its budget of {budget}.</source>
   <translation>方案的费用为 {cost}，超过了预算 {budget}。</translation>
  </message>
  <message>
   <source>The budget is for the strips still to fly. The campaign's earlier orders come to {cost} more.</source>
   <translation>预算只针对尚未拍摄的条带。该任务之前的订单另需 {cost}。</translation>
  </message>
  <message>
   <source>No pass can see {share} % of the region: add days or satellites, or allow more roll.</source>
   <translation>区域中有 {share}% 没有任何过境能观测：请增加天数或卫星，或放宽侧摆角。</translation>
  </message>
  <message>
   <source>Passes see {share} % of the region only beyond the limits on angles or resolution: loosen them, or add days.</source>
   <translation>区域的 {share}% 只有超出角度或分辨率限制才能观测：请放宽限制，或增加天数。</translation>
  </message>
  <message>
   <source>{share} % of the region is seen only by passes that are ruled out, spent, or ordered by another plan.</source>
   <translation>区域的 {share} % 只能由已排除、已用过或已由其他方案下单的过境看到。</translation>
  </message>
  <message>
   <source>Too few passes: those that see {share} % of the region are used elsewhere. Add days or satellites.</source>
   <translation>过境太少：能观测区域 {share}% 的过境已用于别处。请增加天数或卫星。</translation>
  </message>
  <message>
   <source>Passes that see {share} % of the region may take more strips, but are imaging or turning while over it. Add days or satellites.</source>
   <translation>能观测区域 {share}% 的过境还可安排条带，但飞经该处时正在成像或转动。请增加天数或卫星。</translation>
  </message>
  <message>
   <source>The satellites that could take {share} % of the region have used their imaging time per orbit or per day. Add days or satellites.</source>
   <translation>能拍摄区域 {share}% 的卫星已用完每轨或每天的成像时间。请增加天数或卫星。</translation>
  </message>
  <message>
   <source>{share} % of the region is in no scene that may be used: allow older or cloudier ones, or add satellites.</source>
   <translation>区域的 {share} % 没有可用影像：请允许更早或云量更多的影像，或添加卫星。</translation>
  </message>
  <message>
   <source>Only scenes of other dates hold {share} % of the region: allow more days between scenes.</source>
   <translation>区域的 {share} % 只有其他日期的影像：请放宽影像之间的天数。</translation>
  </message>
  <message>
   <source>{share} % of the region lies in slivers that were not given strips of their own.</source>
   <translation>区域的 {share}% 是细小碎片，未单独安排条带。</translation>
  </message>
  <message>
   <source>A free pass can see {share} % of the region, but the search chose no strip there.</source>
   <translation>有空闲过境能观测区域的 {share}%，但搜索未在该处选择条带。</translation>
  </message>
  <message>
   <source>{share} % of the region is in pieces that this method's grids miss: use TG-GHA+ or finer grids.</source>
   <translation>区域的 {share}% 是此方法的网格遗漏的部分：请使用 TG-GHA+ 或更细的网格。</translation>
  </message>
  <message>
   <source>Planning was stopped early: this is the best plan found by then.</source>
   <translation>规划被提前停止：这是当时找到的最佳方案。</translation>
  </message>
  <message>
   <source>The plan reaches {reached} % of the {target:g} % target.</source>
   <translation>方案覆盖率为 {reached}%，目标为 {target:g}%。</translation>
  </message>
  <message>
   <source>The plan's expected clear coverage is {reached} %, short of the {target:g} % target.</source>
   <translation>方案的预期无云覆盖率为 {reached}%，未达到 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>The plan now reaches {reached} % of the {target:g} % target.</source>
   <translation>方案现达到 {reached} %，目标为 {target:g} %。</translation>
  </message>
  <message>
   <source>Re-plan fills in round the locked and ordered strips.</source>
   <translation>重新规划会在已锁定和已下单的条带周围补齐。</translation>
  </message>
  <message>
   <source>It is limited to {count} strips.</source>
   <translation>条带数上限为 {count}。</translation>
  </message>
  <message>
   <source>More days or satellites give more chances of a clear sky.</source>
   <translation>增加天数或卫星可以提高遇到晴空的机会。</translation>
  </message>
  <message>
   <source>Sidelap margins do not count towards the target.</source>
   <translation>旁向重叠的余量不计入目标。</translation>
  </message>
  <message>
   <source>Re-plan chooses scenes for the rest.</source>
   <translation>重新规划会为其余部分选择影像。</translation>
  </message>
  <message>
   <source>Every pass that can see the region is taken or ruled out. Add days or satellites.</source>
   <translation>能看到该区域的过境都已被占用或排除。请增加天数或卫星。</translation>
  </message>
  <message>
   <source>Every pass that can see the region is ruled out. Allow some, or add days or satellites.</source>
   <translation>所有能观测该区域的过境均已被排除。请允许其中一些，或增加天数或卫星。</translation>
  </message>
  <message>
   <source>No pass can see the region between these dates. Add days or satellites, or allow more roll.</source>
   <translation>所选日期内没有任何过境能观测该区域。请增加天数或卫星，或放宽侧摆角。</translation>
  </message>
  <message>
   <source>Passes see the region only beyond the limits on angles or resolution: loosen them, or add days.</source>
   <translation>只有超出角度或分辨率限制，过境才能观测该区域：请放宽限制，或增加天数。</translation>
  </message>
  <message>
   <source>Optical satellites also need the sun at least {degrees:g}° high: try a lower sun or another season.</source>
   <translation>光学卫星还要求太阳高度角至少为 {degrees:g}°：请尝试降低该值或换一个季节。</translation>
  </message>
  <message>
   <source>Only one pass direction is allowed: try both.</source>
   <translation>当前只允许一个过境方向：请尝试不限方向。</translation>
  </message>
  <message>
   <source>It is held to its budget of {budget}. The cheapest plan found without it costs {cost}, for {share} %.</source>
   <translation>方案受预算 {budget} 的限制。不设预算时找到的最便宜方案费用为 {cost}，覆盖 {share} %。</translation>
  </message>
  <message>
   <source>This choice of scenes is unproved, and a better one may exist. To have it proved, install SciPy 1.9 or later: {command}</source>
   <translation>所选影像未经证明，可能存在更好的组合。若要证明，请安装 SciPy 1.9 或更高版本：{command}</translation>
  </message>
  <message>
   <source>Scenes within {days:g} days give: {close}. Scenes of any date would span {span:,.0f} days and give: {free}.</source>
   <translation>{days:g} 天之内的影像：{close}。不限日期的影像将跨越 {span:,.0f} 天：{free}。</translation>
  </message>
  <message>
   <source>{share:.2f} % covered</source>
   <translation>覆盖 {share:.2f} %</translation>
  </message>
  <message>
   <source>scenes {count:,}</source>
   <translation>影像 {count:,} 景</translation>
  </message>
  <message>
   <source>strips {count:,}</source>
   <translation>条带 {count:,} 条</translation>
  </message>
  <message>
   <source>cost {cost}</source>
   <translation>费用 {cost}</translation>
  </message>
  <message>
   <source>Coverage by priority against cost</source>
   <translation>按优先级的覆盖率随费用的变化</translation>
  </message>
  <message>
   <source>Coverage against cost</source>
   <translation>覆盖率随费用的变化</translation>
  </message>
  <message>
   <source>The times of {names} come from design orbits and are not real passes. They show what such an orbit could do: use real orbits before ordering or sending commands.</source>
   <translation>{names} 的时间来自设计轨道，并非真实过境，仅表明此类轨道的能力：订购或发送指令前请使用真实轨道。</translation>
  </message>
  <message>
   <source>Repeat cycle (days)</source>
   <translation>回归周期（天）</translation>
  </message>
  <message>
   <source>For a design orbit: days after which one satellite's track repeats. Its height is adjusted to keep that.</source>
   <translation>用于设计轨道：单颗卫星的星下点轨迹重复所需的天数。轨道高度会随之调整。</translation>
  </message>
  <message>
   <source>No orbit near {given:g} km repeats after {days} days; the nearest is at {nearest:.0f} km. Give one satellite's repeat cycle, not a revisit time, or leave repeat_days empty.</source>
   <translation>{given:g} km 附近没有 {days} 天回归的轨道；最近的在 {nearest:.0f} km。请给出单颗卫星的回归周期而非重访时间，或将 repeat_days 留空。</translation>
  </message>
  <message>
   <source>Altitude</source>
   <translation>轨道高度</translation>
  </message>
  <message>
   <source>Height at which the swath and resolution hold. By default, the orbit's mean altitude.</source>
   <translation>幅宽和分辨率所对应的高度。默认为轨道的平均高度。</translation>
  </message>
  <message>
   <source>Swath</source>
   <translation>幅宽</translation>
  </message>
  <message>
   <source>Width of the image when looking straight down.</source>
   <translation>垂直向下观测时的影像宽度。</translation>
  </message>
  <message>
   <source>Field of view</source>
   <translation>视场角</translation>
  </message>
  <message>
   <source>Full angle across the track. It is used instead of the swath.</source>
   <translation>垂直于轨迹方向的全视场角。给出后将代替幅宽。</translation>
  </message>
  <message>
   <source>Pixel size when looking straight down.</source>
   <translation>垂直向下观测时的像元大小。</translation>
  </message>
  <message>
   <source>Max roll</source>
   <translation>最大侧摆角</translation>
  </message>
  <message>
   <source>How far it can look to the side. At 0 it only looks straight down.</source>
   <translation>向侧面观测的最大角度。为 0 时只能垂直向下观测。</translation>
  </message>
  <message>
   <source>Min roll</source>
   <translation>最小侧摆角</translation>
  </message>
  <message>
   <source>How far it must look to the side, as a radar must.</source>
   <translation>必须向侧面观测的最小角度，如雷达卫星。</translation>
  </message>
  <message>
   <source>Look side</source>
   <translation>观测侧</translation>
  </message>
  <message>
   <source>Side of the direction of flight to which it can look.</source>
   <translation>可以朝飞行方向的哪一侧观测。</translation>
  </message>
  <message>
   <source>Both</source>
   <translation>不限</translation>
  </message>
  <message>
   <source>Left</source>
   <translation>左侧</translation>
  </message>
  <message>
   <source>Right</source>
   <translation>右侧</translation>
  </message>
  <message>
   <source>Sensor</source>
   <translation>传感器</translation>
  </message>
  <message>
   <source>Radar (SAR) needs no sun and sees through cloud.</source>
   <translation>雷达（SAR）不需要阳光，且能穿透云层。</translation>
  </message>
  <message>
   <source>Optical</source>
   <translation>光学</translation>
  </message>
  <message>
   <source>Radar</source>
   <translation>雷达</translation>
  </message>
  <message>
   <source>Min length</source>
   <translation>最小长度</translation>
  </message>
  <message>
   <source>Shortest strip, along its centre line.</source>
   <translation>条带沿中心线的最小长度。</translation>
  </message>
  <message>
   <source>Max length</source>
   <translation>最大长度</translation>
  </message>
  <message>
   <source>Longest strip, along its centre line.</source>
   <translation>条带沿中心线的最大长度。</translation>
  </message>
  <message>
   <source>Min duration</source>
   <translation>最短时长</translation>
  </message>
  <message>
   <source>Shortest time for one strip.</source>
   <translation>单个条带的最短成像时间。</translation>
  </message>
  <message>
   <source>Max duration</source>
   <translation>最长时长</translation>
  </message>
  <message>
   <source>Longest time for one strip.</source>
   <translation>单个条带的最长成像时间。</translation>
  </message>
  <message>
   <source>Strips per pass</source>
   <translation>每次过境条带数</translation>
  </message>
  <message>
   <source>Most strips in one pass over the region.</source>
   <translation>一次过境该区域时最多拍摄的条带数。</translation>
  </message>
  <message>
   <source>Roll rate</source>
   <translation>侧摆角速度</translation>
  </message>
  <message>
   <source>Top speed of a turn between two strips.</source>
   <translation>两个条带之间姿态机动的最大速度。</translation>
  </message>
  <message>
   <source>Roll acceleration</source>
   <translation>侧摆角加速度</translation>
  </message>
  <message>
   <source>How fast a turn speeds up and slows down.</source>
   <translation>姿态机动加速和减速的快慢。</translation>
  </message>
  <message>
   <source>Settling time</source>
   <translation>稳定时间</translation>
  </message>
  <message>
   <source>Wait after a turn, before the next strip.</source>
   <translation>姿态机动之后、下一个条带之前的等待时间。</translation>
  </message>
  <message>
   <source>Imaging per orbit</source>
   <translation>每圈成像时间</translation>
  </message>
  <message>
   <source>Most imaging time in any one orbital period.</source>
   <translation>任意一个轨道周期内的最长成像时间。</translation>
  </message>
  <message>
   <source>Imaging per day</source>
   <translation>每日成像时间</translation>
  </message>
  <message>
   <source>Most imaging time in any 24 hours.</source>
   <translation>任意 24 小时内的最长成像时间。</translation>
  </message>
  <message>
   <source>Steering</source>
   <translation>机动方式</translation>
  </message>
  <message>
   <source>An agile satellite also pitches, and scans in any direction. Max roll then limits its angle off nadir.</source>
   <translation>敏捷卫星还能俯仰，并沿任意方向扫描。此时最大侧摆角限制的是它偏离星下点的角度。</translation>
  </message>
  <message>
   <source>Roll only</source>
   <translation>仅侧摆</translation>
  </message>
  <message>
   <source>Agile</source>
   <translation>敏捷</translation>
  </message>
  <message>
   <source>Max pitch</source>
   <translation>最大俯仰角</translation>
  </message>
  <message>
   <source>How far an agile satellite can look ahead or behind.</source>
   <translation>敏捷卫星向前或向后观测的最大角度。</translation>
  </message>
  <message>
   <source>Scan speed</source>
   <translation>扫描速度</translation>
  </message>
  <message>
   <source>Top speed of an agile satellite's aim point on the ground.</source>
   <translation>敏捷卫星的瞄准点在地面上的最高速度。</translation>
  </message>
  <message>
   <source>Scan direction</source>
   <translation>扫描方向</translation>
  </message>
  <message>
   <source>A sensor that scans both ways needs no half turn before a reversed strip.</source>
   <translation>可双向扫描的传感器在反向条带之前无需掉转半圈。</translation>
  </message>
  <message>
   <source>Forward</source>
   <translation>正向</translation>
  </message>
  <message>
   <source>Both ways</source>
   <translation>双向</translation>
  </message>
  <message>
   <source>Of the ground that is billed, in any one currency.</source>
   <translation>按计费面积计算，使用任意一种货币。</translation>
  </message>
  <message>
   <source>Price per strip</source>
   <translation>每条带价格</translation>
  </message>
  <message>
   <source>Added for each strip, in the same currency.</source>
   <translation>每个条带另加的费用，货币相同。</translation>
  </message>
  <message>
   <source>Max swath</source>
   <translation>最大幅宽</translation>
  </message>
  <message>
   <source>Widest strip on the ground, such as a radar mode's product. The field of view narrows to keep within it.</source>
   <translation>条带在地面上的最大宽度，例如雷达某一模式的产品幅宽。视场角会随之收窄，使条带不超过此宽度。</translation>
  </message>
  <message>
   <source>Which km² are paid for: those of whole strips, or only those of the orders.</source>
   <translation>按哪些面积付费：整个条带的面积，或仅订单的面积。</translation>
  </message>
  <message>
   <source>Whole strips</source>
   <translation>整条带</translation>
  </message>
  <message>
   <source>Ground ordered</source>
   <translation>订单面积</translation>
  </message>
  <message>
   <source>Min order</source>
   <translation>最小订单</translation>
  </message>
  <message>
   <source>A smaller order is billed as this large.</source>
   <translation>更小的订单按此面积计费。</translation>
  </message>
  <message>
   <source>Max order</source>
   <translation>最大订单</translation>
  </message>
  <message>
   <source>A larger order is split.</source>
   <translation>更大的订单会被拆分。</translation>
  </message>
  <message>
   <source>Give a swath (swath_km) or a field of view (fov_deg).</source>
   <translation>请给出幅宽（swath_km）或视场角（fov_deg）。</translation>
  </message>
  <message>
   <source>min_{limit} ({low:g}) is more than max_{limit} ({high:g}).</source>
   <translation>min_{limit}（{low:g}）大于 max_{limit}（{high:g}）。</translation>
  </message>
  <message>
   <source>{name} only rolls, so this is not used: {figures}. To use it, set steering to agile.</source>
   <translation>{name} 只能侧摆，因此未使用：{figures}。要使用它，请将机动方式设为敏捷。</translation>
  </message>
  <message>
   <source>{name} is agile, but can only look straight down. Set {figures}.</source>
   <translation>{name} 是敏捷卫星，但只能垂直向下观测。请设置{figures}。</translation>
  </message>
  <message>
   <source>{name} is agile, but takes only one strip a pass. For more, raise {figures}.</source>
   <translation>{name} 是敏捷卫星，但每次过境只拍一个条带。如需更多，请提高{figures}。</translation>
  </message>
  <message>
   <source>{name} is agile, and its turns take no time, which no satellite can fly. Set {figures}.</source>
   <translation>{name} 是敏捷卫星，但其姿态机动不耗时，任何卫星都做不到。请设置{figures}。</translation>
  </message>
  <message>
   <source>Fewest strips</source>
   <translation>条带最少</translation>
  </message>
  <message>
   <source>Soonest finish</source>
   <translation>最早完成</translation>
  </message>
  <message>
   <source>Lowest cost</source>
   <translation>费用最低</translation>
  </message>
  <message>
   <source>Fewest passes</source>
   <translation>过境最少</translation>
  </message>
  <message>
   <source>Sharpest images</source>
   <translation>影像最清晰</translation>
  </message>
  <message>
   <source>No strip starts before this time.</source>
   <translation>条带不会早于此时间开始。</translation>
  </message>
  <message>
   <source>No strip ends after this time.</source>
   <translation>条带不会晚于此时间结束。</translation>
  </message>
  <message>
   <source>Coverage target</source>
   <translation>覆盖目标</translation>
  </message>
  <message>
   <source>Share of the region to cover. Ground that is already acquired counts towards it.</source>
   <translation>要覆盖的区域比例。已获取的地面计入其中。</translation>
  </message>
  <message>
   <source>Most strips</source>
   <translation>条带数上限</translation>
  </message>
  <message>
   <source>Use at most this many strips, and cover as much as they can, up to the target.</source>
   <translation>最多使用这么多条带，并在目标以内尽量多地覆盖。</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>方法</translation>
  </message>
  <message>
   <source>TG-GHA+ improves TG-GHA's plan by local search. TG-GHA and GHA are the published greedy methods.</source>
   <translation>TG-GHA+ 通过局部搜索改进 TG-GHA 的方案。TG-GHA 和 GHA 是已发表的贪心方法。</translation>
  </message>
  <message>
   <source>Search time</source>
   <translation>搜索时间</translation>
  </message>
  <message>
   <source>Let TG-GHA+ search this long. Without it, the same input always gives the same plan.</source>
   <translation>让 TG-GHA+ 搜索这么长时间。不设置时，相同的输入总是得到相同的方案。</translation>
  </message>
  <message>
   <source>Random seed</source>
   <translation>随机种子</translation>
  </message>
  <message>
   <source>Another seed gives another plan of about the same quality.</source>
   <translation>换一个种子会得到另一个质量相近的方案。</translation>
  </message>
  <message>
   <source>Spacing of the nodes from which candidate strips are made. By default, three calculation cells.</source>
   <translation>用于生成候选条带的节点间距。默认为三个计算网格单元。</translation>
  </message>
  <message>
   <source>Size of the cells in which coverage is counted. By default it suits the region and the narrowest swath.</source>
   <translation>用于统计覆盖的单元大小。默认根据区域和最窄的幅宽确定。</translation>
  </message>
  <message>
   <source>Refined grid divisions</source>
   <translation>细化网格等分数</translation>
  </message>
  <message>
   <source>Parts per side of a calculation cell, used to see when several strips cover it together. By default, 10.</source>
   <translation>计算网格单元每边的等分数，用于判断多个条带是否共同覆盖了该单元。默认为 10。</translation>
  </message>
  <message>
   <source>Refinements</source>
   <translation>加密轮数</translation>
  </message>
  <message>
   <source>Rounds in which TG-GHA runs again on a generated grid of half the size, near the strips it chose.</source>
   <translation>TG-GHA 在已选条带附近，用间距减半的生成网格重新运行的轮数。</translation>
  </message>
  <message>
   <source>Lowest sun</source>
   <translation>最低太阳高度角</translation>
  </message>
  <message>
   <source>Lowest sun elevation along the centre line of an optical strip.</source>
   <translation>光学条带中心线上允许的最低太阳高度角。</translation>
  </message>
  <message>
   <source>Pass direction</source>
   <translation>过境方向</translation>
  </message>
  <message>
   <source>Image only while flying north (ascending), only while flying south (descending), or both.</source>
   <translation>只在向北飞行（升轨）或向南飞行（降轨）时成像，或不限方向。</translation>
  </message>
  <message>
   <source>Ascending</source>
   <translation>升轨</translation>
  </message>
  <message>
   <source>Descending</source>
   <translation>降轨</translation>
  </message>
  <message>
   <source>Coarsest resolution</source>
   <translation>最低分辨率</translation>
  </message>
  <message>
   <source>Pixels grow with the viewing angle. Limit roll and pitch so that they stay within this size.</source>
   <translation>像元随观测角增大而变大。限制侧摆角和俯仰角，使像元不超过此尺寸。</translation>
  </message>
  <message>
   <source>Sidelap</source>
   <translation>旁向重叠</translation>
  </message>
  <message>
   <source>Neighbouring strips overlap by at least this much, as a margin for orbit and pointing error.</source>
   <translation>相邻条带至少重叠这么宽，作为轨道和指向误差的余量。</translation>
  </message>
  <message>
   <source>Command time step</source>
   <translation>指令时间步长</translation>
  </message>
  <message>
   <source>Strips start and end on multiples of this time after the start.</source>
   <translation>条带的起止时刻与开始时间之差均为此步长的整数倍。</translation>
  </message>
  <message>
   <source>Plan for</source>
   <translation>规划目标</translation>
  </message>
  <message>
   <source>What to keep low once the target is met: the number of strips, the finish, the cost, the number of passes, or the largest pixel. Without prices, imagery stands for cost; without resolutions, the angle off nadir stands for the pixel.</source>
   <translation>达到覆盖目标后要尽量降低的量：条带数、完成时间、费用、过境次数或最大像元尺寸。没有价格时，以影像面积代替费用；没有分辨率时，以偏离星下点角代替像元尺寸。</translation>
  </message>
  <message>
   <source>Max off-nadir angle</source>
   <translation>最大偏离星下点角</translation>
  </message>
  <message>
   <source>Largest angle at the satellite between straight down and a strip's centre line.</source>
   <translation>在卫星处，星下点方向与条带中心线之间的最大夹角。</translation>
  </message>
  <message>
   <source>Largest angle on a strip's centre line between the vertical and the satellite.</source>
   <translation>在条带中心线上，铅垂线与卫星方向之间的最大夹角。</translation>
  </message>
  <message>
   <source>Strip azimuth</source>
   <translation>条带方位角</translation>
  </message>
  <message>
   <source>Axis along which agile satellites lay their strips; 0 is north–south. By default the planner chooses.</source>
   <translation>敏捷卫星布设条带所沿的轴向；0 为南北向。默认由规划器选择。</translation>
  </message>
  <message>
   <source>Mean ground height</source>
   <translation>平均地面高程</translation>
  </message>
  <message>
   <source>One height for all the ground, where there is no terrain raster. By default, sea level.</source>
   <translation>没有地形栅格时，全部地面采用的高程。默认为海平面。</translation>
  </message>
  <message>
   <source>Chance of cloud</source>
   <translation>有云概率</translation>
  </message>
  <message>
   <source>One chance of cloud for all ground and dates, where there is no other source of clouds.</source>
   <translation>没有其他云量来源时，全部地面和日期采用的有云概率。</translation>
  </message>
  <message>
   <source>Margin from angle limits</source>
   <translation>距角度限制的余量</translation>
  </message>
  <message>
   <source>New strips stay this far inside the limits on angles where that costs nothing, so that an order still reaches its ground on a newer orbit.</source>
   <translation>在不增加代价的前提下，新条带与角度限制保持这一余量，使订单在轨道更新后仍能拍到原定地面。</translation>
  </message>
  <message>
   <source>Most cloud in a scene</source>
   <translation>影像云量上限</translation>
  </message>
  <message>
   <source>Orders ask for no more cloud than this. An archive or acquired scene that states more is left out.</source>
   <translation>订单要求云量不超过此值。注明云量更高的存档影像或已获取影像将被略去。</translation>
  </message>
  <message>
   <source>Budget</source>
   <translation>预算</translation>
  </message>
  <message>
   <source>Spend at most this, in the currency of the prices, and cover as much as it buys, up to the target.</source>
   <translation>最多花费此金额（使用价格所用的货币），在目标以内覆盖尽可能多的区域。</translation>
  </message>
  <message>
   <source>Oldest scene (UTC)</source>
   <translation>最早影像（UTC）</translation>
  </message>
  <message>
   <source>Archive scenes taken before this are left out.</source>
   <translation>早于此时间拍摄的存档影像将被略去。</translation>
  </message>
  <message>
   <source>Newest scene (UTC)</source>
   <translation>最新影像（UTC）</translation>
  </message>
  <message>
   <source>Archive scenes taken after this are left out.</source>
   <translation>晚于此时间拍摄的存档影像将被略去。</translation>
  </message>
  <message>
   <source>Scenes within</source>
   <translation>影像时间跨度</translation>
  </message>
  <message>
   <source>Choose archive scenes that were all taken within this many days of each other, as a mosaic needs.</source>
   <translation>所选存档影像的拍摄时间彼此相隔不超过此天数，以便镶嵌。</translation>
  </message>
  <message>
   <source>days</source>
   <translation>天</translation>
  </message>
  <message>
   <source>The year {year} is not from 1957 to 2200.</source>
   <translation>年份 {year} 不在 1957 至 2200 之间。</translation>
  </message>
  <message>
   <source>The command time step must be a whole number of milliseconds.</source>
   <translation>指令时间步长必须是整数毫秒。</translation>
  </message>
  <message>
   <source>The newest scene cannot be older than the oldest.</source>
   <translation>最新影像不能早于最早影像。</translation>
  </message>
  <message>
   <source>The dates span more than {days} days. Plan a shorter period.</source>
   <translation>日期跨度超过 {days} 天。请缩短规划时段。</translation>
  </message>
  <message>
   <source>The locked and ordered strips cost {cost}, and the budget is {budget}. Raise it, or let some go.</source>
   <translation>已锁定和已下单的条带费用为 {cost}，而预算为 {budget}。请提高预算，或放弃部分条带。</translation>
  </message>
  <message>
   <source>The plan for “{goal}” costs {cost}, over the budget, so this one is for the lowest cost.</source>
   <translation>“{goal}”方案的费用为 {cost}，超出预算，因此本方案按最低费用规划。</translation>
  </message>
  <message>
   <source>Choosing strips</source>
   <translation>正在选择条带</translation>
  </message>
  <message>
   <source>Improving the plan</source>
   <translation>正在优化方案</translation>
  </message>
  <message>
   <source>The search time ran out before the target was met. More time may help.</source>
   <translation>搜索时间已用完，尚未达到目标。延长时间可能有帮助。</translation>
  </message>
  <message>
   <source>Computing the lower bound</source>
   <translation>正在计算下界</translation>
  </message>
  <message>
   <source>This grid gives over {most:,} candidate strips in one pass. Choose a coarser generated grid.</source>
   <translation>此网格在一次过境中产生超过 {most:,} 个候选条带。请选择更粗的生成网格。</translation>
  </message>
  <message>
   <source>GHA has only the calculation grid, so the other grid sizes are not used.</source>
   <translation>GHA 只有计算网格，其他网格大小不会被使用。</translation>
  </message>
  <message>
   <source>The refined grid has over {most:,} cells. Choose fewer divisions or a coarser calculation grid.</source>
   <translation>细化网格超过 {most:,} 个单元。请减少等分数，或选择更粗的计算网格。</translation>
  </message>
  <message>
   <source>Strip Planner needs a current version of the Python package {name}. Run this in {where}, then restart QGIS:

{command}</source>
   <translation>Strip Planner 需要较新版本的 Python 包 {name}。请在{where}中运行以下命令，然后重启 QGIS：

{command}</translation>
  </message>
  <message>
   <source>the OSGeo4W Shell</source>
   <translation>OSGeo4W Shell 窗口</translation>
  </message>
  <message>
   <source>a terminal</source>
   <translation>终端</translation>
  </message>
  <message>
   <source>Footprints of images that exist already. The plan buys what suits it, and tasks only the rest.</source>
   <translation>已有影像的覆盖范围。方案购买合适的影像，只对其余部分安排拍摄。</translation>
  </message>
  <message>
   <source>None</source>
   <translation>无</translation>
  </message>
  <message>
   <source>Selected features only</source>
   <translation>仅选中的要素</translation>
  </message>
  <message>
   <source>Scenes from STAC items, GeoJSON, KML or a table</source>
   <translation>来自 STAC 条目、GeoJSON、KML 或表格的影像</translation>
  </message>
  <message>
   <source>Search a catalogue</source>
   <translation>搜索目录</translation>
  </message>
  <message>
   <source>Ask a STAC API for the region's scenes.</source>
   <translation>向 STAC API 查询该区域的影像。</translation>
  </message>
  <message>
   <source>Fields</source>
   <translation>字段</translation>
  </message>
  <message>
   <source>See and change what the layer's fields mean.</source>
   <translation>查看和更改图层各字段的含义。</translation>
  </message>
  <message>
   <source>With no satellite ticked, the plan has scenes alone: the fewest, or those of the lowest cost.</source>
   <translation>不勾选任何卫星时，方案只含存档影像：景数最少，或费用最低。</translation>
  </message>
  <message>
   <source>{source} must hold polygons only.</source>
   <translation>{source} 只能含有多边形。</translation>
  </message>
  <message>
   <source>Update orbits</source>
   <translation>更新轨道</translation>
  </message>
  <message>
   <source>Reading the clouds</source>
   <translation>正在读取云量</translation>
  </message>
  <message>
   <source>Carry forward</source>
   <translation>顺延规划</translation>
  </message>
  <message>
   <source>The newer ones in Set up</source>
   <translation>“设置”中较新的轨道</translation>
  </message>
  <message>
   <source>The plan's own orbits</source>
   <translation>方案自己的轨道</translation>
  </message>
  <message>
   <source>Download from CelesTrak</source>
   <translation>从 CelesTrak 下载</translation>
  </message>
  <message>
   <source>From a TLE or OMM file</source>
   <translation>来自 TLE 或 OMM 文件</translation>
  </message>
  <message>
   <source>Orders are re-timed to hold their ground, and what is missing is planned. This plan stays.</source>
   <translation>订单将调整时间以保持原定地面，缺少的部分将重新规划。本方案保持不变。</translation>
  </message>
  <message>
   <source>Orbits</source>
   <translation>轨道</translation>
  </message>
  <message>
   <source>Those kept with the plan</source>
   <translation>随方案保存的云量</translation>
  </message>
  <message>
   <source>Cancel</source>
   <translation>取消</translation>
  </message>
  <message>
   <source>Ordered for an earlier time, and so awaited: {ids}.</source>
   <translation>已下单且拍摄时间在此之前，因此待返回：{ids}。</translation>
  </message>
  <message>
   <source>Planned for an earlier time and never ordered, and so missed: {ids}.</source>
   <translation>规划时间在此之前且从未下单，因此记为未拍摄：{ids}。</translation>
  </message>
  <message>
   <source>Images have come back up to {time} UTC. Start then, or later.</source>
   <translation>截至 {time} UTC 的影像已返回。请从该时间或更晚开始。</translation>
  </message>
  <message>
   <source>Choose the orbit file.</source>
   <translation>请选择轨道文件。</translation>
  </message>
  <message>
   <source>One collection, or several between commas. Some servers need one.</source>
   <translation>一个数据集，或用逗号分隔的多个数据集。有些服务器要求必须填写。</translation>
  </message>
  <message>
   <source>List</source>
   <translation>列出</translation>
  </message>
  <message>
   <source>Ask the server which collections it has.</source>
   <translation>向服务器查询它有哪些数据集。</translation>
  </message>
  <message>
   <source>No limit</source>
   <translation>不限</translation>
  </message>
  <message>
   <source>Search</source>
   <translation>搜索</translation>
  </message>
  <message>
   <source>Another STAC API</source>
   <translation>其他 STAC API</translation>
  </message>
  <message>
   <source>Login</source>
   <translation>登录</translation>
  </message>
  <message>
   <source>Catalogue</source>
   <translation>目录</translation>
  </message>
  <message>
   <source>Address</source>
   <translation>地址</translation>
  </message>
  <message>
   <source>Collection</source>
   <translation>数据集</translation>
  </message>
  <message>
   <source>Searching a catalogue</source>
   <translation>正在搜索目录</translation>
  </message>
  <message>
   <source>Collections to choose from: {count:,}.</source>
   <translation>可选的数据集：{count:,} 个。</translation>
  </message>
  <message>
   <source>Scenes of {source}</source>
   <translation>{source} 的影像</translation>
  </message>
  <message>
   <source>The search was stopped, and no scenes were kept.</source>
   <translation>搜索已停止，未保留任何影像。</translation>
  </message>
  <message>
   <source>Starting</source>
   <translation>正在启动</translation>
  </message>
  <message>
   <source>Region from coordinates</source>
   <translation>由坐标生成区域</translation>
  </message>
  <message>
   <source>Coordinates</source>
   <translation>坐标</translation>
  </message>
  <message>
   <source>Degrees on WGS 84: a box, corners or points (one a line), WKT or GeoJSON. For example:</source>
   <translation>WGS 84 经纬度：范围框、角点或点（每行一个）、WKT 或 GeoJSON。例如：</translation>
  </message>
  <message>
   <source>Order</source>
   <translation>顺序</translation>
  </message>
  <message>
   <source>Shape</source>
   <translation>形状</translation>
  </message>
  <message>
   <source>As the text shows</source>
   <translation>由文本判断</translation>
  </message>
  <message>
   <source>Set up</source>
   <translation>设置</translation>
  </message>
  <message>
   <source>Results</source>
   <translation>结果</translation>
  </message>
  <message>
   <source>Scenes alone have no dates to carry forward. To add new images, tick satellites in Set up.</source>
   <translation>只有存档影像的方案没有可顺延的日期。若要添加新拍影像，请在“设置”中勾选卫星。</translation>
  </message>
  <message>
   <source>Planning coverage</source>
   <translation>覆盖规划</translation>
  </message>
  <message>
   <source>Set up has newer orbits than this plan. Re-plan keeps the plan's own.</source>
   <translation>“设置”中的轨道比本方案的新。重新规划仍使用方案自己的轨道。</translation>
  </message>
  <message>
   <source>Comparing was stopped.</source>
   <translation>比较已停止。</translation>
  </message>
  <message>
   <source>Show the best plans so far</source>
   <translation>显示目前的最佳方案</translation>
  </message>
  <message>
   <source>Planning was stopped.</source>
   <translation>规划已停止。</translation>
  </message>
  <message>
   <source>Keep the best plan so far</source>
   <translation>保留目前的最佳方案</translation>
  </message>
  <message>
   <source>Planning was stopped before it had a plan.</source>
   <translation>规划已停止，尚未得到方案。</translation>
  </message>
  <message>
   <source>Discard them</source>
   <translation>丢弃</translation>
  </message>
  <message>
   <source>Re-plan</source>
   <translation>重新规划</translation>
  </message>
  <message>
   <source>Plan this region and these dates again, around its locks, orders and results.</source>
   <translation>保留锁定、订单和结果，对同一区域和日期重新规划。</translation>
  </message>
  <message>
   <source>Go on from a later date, on newer orbits.</source>
   <translation>从较晚的日期起，按较新的轨道继续规划。</translation>
  </message>
  <message>
   <source>Load example</source>
   <translation>加载示例</translation>
  </message>
  <message>
   <source>Fill the form with Sichuan and ten satellites. It needs no network.</source>
   <translation>填入四川省和十颗卫星，无需联网。</translation>
  </message>
  <message>
   <source>Compare goals</source>
   <translation>比较规划目标</translation>
  </message>
  <message>
   <source>Plan for every goal in one run, see the plans side by side, and take the one that suits you.</source>
   <translation>一次运行即按每个规划目标分别规划，并列查看各方案，再采用合适的一个。</translation>
  </message>
  <message>
   <source>Stop planning. You can then keep the best plan found so far.</source>
   <translation>停止规划。之后可以保留目前找到的最佳方案。</translation>
  </message>
  <message>
   <source>All examples</source>
   <translation>全部示例</translation>
  </message>
  <message>
   <source>{stage}: {percent} %, {seconds} s</source>
   <translation>{stage}：{percent}%，{seconds} 秒</translation>
  </message>
  <message>
   <source>Archive scenes</source>
   <translation>存档影像</translation>
  </message>
  <message>
   <source>Terrain, clouds, priorities, acquired</source>
   <translation>地形、云量、优先级和已获取范围</translation>
  </message>
  <message>
   <source>Mosaic and imaging limits</source>
   <translation>镶嵌和成像限制</translation>
  </message>
  <message>
   <source>Method and grids</source>
   <translation>方法和网格</translation>
  </message>
  <message>
   <source>Made-up scenes</source>
   <translation>虚构的影像</translation>
  </message>
  <message>
   <source>Use this plan's inputs</source>
   <translation>使用此方案的输入</translation>
  </message>
  <message>
   <source>Already acquired</source>
   <translation>已获取范围</translation>
  </message>
  <message>
   <source>Scenes of the plan's archive</source>
   <translation>方案存档中的影像</translation>
  </message>
  <message>
   <source>This replaces your satellite table and settings. Replace them?</source>
   <translation>这将替换您的卫星表和设置。是否替换？</translation>
  </message>
  <message>
   <source>The plan's terrain came from {source}. Check the choice above.</source>
   <translation>该方案的地形来自 {source}。请核对上方的选择。</translation>
  </message>
  <message>
   <source>The plan's clouds came from {source}. Check the choice above.</source>
   <translation>该方案的云量来自 {source}。请核对上方的选择。</translation>
  </message>
  <message>
   <source>Scenes found: {count:,}.</source>
   <translation>找到的影像：{count:,} 景。</translation>
  </message>
  <message>
   <source>Goals</source>
   <translation>目标比较</translation>
  </message>
  <message>
   <source>These plans go on from {plan}, which has since been changed, continued or removed. To take one, compare goals again.</source>
   <translation>这些方案接续自{plan}，而该方案此后已被修改、接续或移除。如需采用，请重新比较规划目标。</translation>
  </message>
  <message>
   <source>Comparing was stopped early: these are the best plans found by then.</source>
   <translation>比较被提前停止：这些是当时找到的最佳方案。</translation>
  </message>
  <message>
   <source>Left out: {goals}. {reason}</source>
   <translation>未参与比较：{goals}。{reason}</translation>
  </message>
  <message>
   <source>Design orbits: these times are not real passes.</source>
   <translation>设计轨道：这些时间并非真实过境。</translation>
  </message>
  <message>
   <source>Show</source>
   <translation>显示</translation>
  </message>
  <message>
   <source>It is in the project, as {plan}.</source>
   <translation>已在工程中，名为{plan}。</translation>
  </message>
  <message>
   <source>Take</source>
   <translation>采用</translation>
  </message>
  <message>
   <source>Add this plan to the project, and show it on the map.</source>
   <translation>将此方案加入工程，并显示在地图上。</translation>
  </message>
  <message>
   <source>The same plan as “{goal}”.</source>
   <translation>与“{goal}”的方案相同。</translation>
  </message>
  <message>
   <source>The best</source>
   <translation>最优</translation>
  </message>
  <message>
   <source>A field of the region that weights its ground. Higher comes first; 0 is not wanted.</source>
   <translation>区域中用作权重的字段。数值越大越优先；0 表示不需要覆盖。</translation>
  </message>
  <message>
   <source>Polygons that are already imaged. They are left out of the region, and count towards the target.</source>
   <translation>已经成像的多边形。它们从区域中扣除，并计入目标。</translation>
  </message>
  <message>
   <source>Priority field</source>
   <translation>优先级字段</translation>
  </message>
  <message>
   <source>Footprints from tables or a catalogue's answers</source>
   <translation>来自表格或目录查询结果的影像范围</translation>
  </message>
  <message>
   <source>Locks and ruled-out passes from an earlier release belong to none of this project's plans.</source>
   <translation>旧版本留下的锁定和已排除过境不属于本工程的任何方案。</translation>
  </message>
  <message>
   <source>The next plan uses the locks and ruled-out passes from an earlier release.</source>
   <translation>下一个方案将使用旧版本留下的锁定和已排除过境。</translation>
  </message>
  <message>
   <source>Review</source>
   <translation>查看</translation>
  </message>
  <message>
   <source>Plan coverage keeps the locks, ruled-out passes, orders and results of {plan}.</source>
   <translation>“规划覆盖”将沿用{plan} 的锁定、已排除过境、订单和结果。</translation>
  </message>
  <message>
   <source>Start afresh</source>
   <translation>从头开始</translation>
  </message>
  <message>
   <source>Locked: {satellite}, {time} UTC</source>
   <translation>已锁定：{satellite}，{time} UTC</translation>
  </message>
  <message>
   <source>Ruled out: {satellite}, {time} UTC</source>
   <translation>已排除：{satellite}，{time} UTC</translation>
  </message>
  <message>
   <source>Locks without a plan</source>
   <translation>不属于任何方案的锁定</translation>
  </message>
  <message>
   <source>Use in the next plan</source>
   <translation>用于下一个方案</translation>
  </message>
  <message>
   <source>Leave them unused</source>
   <translation>暂不使用</translation>
  </message>
  <message>
   <source>Choose a layer, or draw</source>
   <translation>选择图层或绘制</translation>
  </message>
  <message>
   <source>The polygons to cover, or points and lines with a buffer. Edits that are not saved yet count too.</source>
   <translation>要覆盖的多边形，或带缓冲区的点和线。尚未保存的编辑也计算在内。</translation>
  </message>
  <message>
   <source>Planning clears the selection, which would tint the strips. It holds until you select others.</source>
   <translation>规划后会取消选择，以免选中色影响条带颜色。在你另选要素之前，这些要素仍是规划区域。</translation>
  </message>
  <message>
   <source>Closed lines are corridors</source>
   <translation>闭合线作为走廊</translation>
  </message>
  <message>
   <source>Choose a layer, or make the region with one of the buttons beside the list.</source>
   <translation>请选择图层，或用列表旁的按钮生成区域。</translation>
  </message>
  <message>
   <source>No features are selected in “{layer}”.</source>
   <translation>“{layer}”中没有选中的要素。</translation>
  </message>
  <message>
   <source>Features last selected ({count})</source>
   <translation>上次选中的要素（{count}）</translation>
  </message>
  <message>
   <source>Measuring…</source>
   <translation>正在计算…</translation>
  </message>
  <message>
   <source>Measuring the region</source>
   <translation>正在计算区域面积</translation>
  </message>
  <message>
   <source>This layer has no coordinate reference system.</source>
   <translation>此图层没有坐标参照系。</translation>
  </message>
  <message>
   <source>Choose…</source>
   <translation>选择…</translation>
  </message>
  <message>
   <source>Click each corner on the map, then right-click to finish. Backspace undoes a corner; Esc cancels.</source>
   <translation>在地图上依次单击各顶点，右键单击完成。Backspace 撤销一个顶点，Esc 取消。</translation>
  </message>
  <message>
   <source>Draw a polygon</source>
   <translation>绘制多边形</translation>
  </message>
  <message>
   <source>Drag on the map from one corner to the opposite one. Esc cancels.</source>
   <translation>在地图上从一角拖动到对角。Esc 取消。</translation>
  </message>
  <message>
   <source>Draw a rectangle</source>
   <translation>绘制矩形</translation>
  </message>
  <message>
   <source>Coordinates, a table of sites, or the map's extent</source>
   <translation>坐标、站点表格或地图范围</translation>
  </message>
  <message>
   <source>Type or paste coordinates…</source>
   <translation>输入或粘贴坐标…</translation>
  </message>
  <message>
   <source>Sites or shapes from a file</source>
   <translation>来自文件的站点或图形</translation>
  </message>
  <message>
   <source>Use the map's extent</source>
   <translation>使用当前地图范围</translation>
  </message>
  <message>
   <source>Scroll to zoom.</source>
   <translation>滚动滚轮可缩放。</translation>
  </message>
  <message>
   <source>The map's extent does not lie on the Earth. Zoom to the region first.</source>
   <translation>地图范围超出了地球。请先缩放到该区域。</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>自动</translation>
  </message>
  <message>
   <source>They are from a newer Strip Planner.</source>
   <translation>它们来自更新版本的 Strip Planner。</translation>
  </message>
  <message>
   <source>They are damaged.</source>
   <translation>它们已损坏。</translation>
  </message>
  <message>
   <source>This project's settings cannot be read. {reason} While they are kept, the form is not saved.</source>
   <translation>无法读取此工程的设置。{reason}保留这些设置期间，表单不会被保存。</translation>
  </message>
  <message>
   <source>Drag strips on the map. Edited strips are locked.</source>
   <translation>在地图上拖动条带。编辑过的条带会被锁定。</translation>
  </message>
  <message>
   <source>Edit on map</source>
   <translation>图上编辑</translation>
  </message>
  <message>
   <source>Type the selected strip's times and angles.</source>
   <translation>输入所选条带的时间和角度。</translation>
  </message>
  <message>
   <source>Numbers</source>
   <translation>数值</translation>
  </message>
  <message>
   <source>Delete the selected strips from this plan.</source>
   <translation>从此方案中删除所选条带。</translation>
  </message>
  <message>
   <source>Delete</source>
   <translation>删除</translation>
  </message>
  <message>
   <source>Other passes for the selected strip's ground.</source>
   <translation>可拍摄所选条带地面的其他过境。</translation>
  </message>
  <message>
   <source>Backups</source>
   <translation>备选</translation>
  </message>
  <message>
   <source>Undo the last edit</source>
   <translation>撤销上一次编辑</translation>
  </message>
  <message>
   <source>Redo the edit</source>
   <translation>重做编辑</translation>
  </message>
  <message>
   <source>Results from scenes</source>
   <translation>以影像作为结果</translation>
  </message>
  <message>
   <source>A scene that was taken with an ordered strip, and lies in it, is that strip's result: clear if it is within the limit on cloud, and otherwise cloudy.</source>
   <translation>与已下单条带同时拍摄且位于其中的影像即为该条带的结果：云量在限制之内为无云，否则为有云。</translation>
  </message>
  <message>
   <source>Choose a layer</source>
   <translation>选择图层</translation>
  </message>
  <message>
   <source>Use the scenes</source>
   <translation>使用这些影像</translation>
  </message>
  <message>
   <source>Layer</source>
   <translation>图层</translation>
  </message>
  <message>
   <source>Choose the layer of scenes.</source>
   <translation>请选择影像图层。</translation>
  </message>
  <message>
   <source>Cloud masks from a layer</source>
   <translation>从图层读取云掩膜</translation>
  </message>
  <message>
   <source>Ground under these polygons is wanted again. Without a strip's id, a mask cuts every clear strip.</source>
   <translation>这些多边形下的地面需要重拍。没有条带编号的掩膜适用于所有无云条带。</translation>
  </message>
  <message>
   <source>Use the masks</source>
   <translation>使用掩膜</translation>
  </message>
  <message>
   <source>Field with the strip's id</source>
   <translation>条带编号字段</translation>
  </message>
  <message>
   <source>Choose the layer of cloud masks.</source>
   <translation>请选择云掩膜图层。</translation>
  </message>
  <message>
   <source>It can be flown: {length:,.1f} km long, at most {angle:.1f}° off nadir.</source>
   <translation>可以执行：长 {length:,.1f} km，偏离星下点至多 {angle:.1f}°。</translation>
  </message>
  <message>
   <source>Give an angle from −{most}° to {most}°.</source>
   <translation>请输入 −{most}° 到 {most}° 之间的角度。</translation>
  </message>
  <message>
   <source>Strip {old} is replaced by strip {new}: {satellite} at {time:%m-%d %H:%M} UTC, locked.</source>
   <translation>条带 {old} 已由条带 {new} 取代：{satellite}，{time:%m-%d %H:%M} UTC，已锁定。</translation>
  </message>
  <message>
   <source>Strip {number} is added and locked. It gains {area}.</source>
   <translation>已添加并锁定条带 {number}，新增 {area}。</translation>
  </message>
  <message>
   <source>Strip {number} is added and locked. It covers no new ground.</source>
   <translation>已添加并锁定条带 {number}。它没有覆盖新的地面。</translation>
  </message>
  <message>
   <source>Strips deleted: {ids}.</source>
   <translation>已删除条带：{ids}。</translation>
  </message>
  <message>
   <source>Ruled out, with these strips: {ids}. Re-plan covers their ground from other passes.</source>
   <translation>已排除过境及以下条带：{ids}。重新规划会用其他过境覆盖其地面。</translation>
  </message>
  <message>
   <source>Ruled out: {ids}. Re-plan covers that ground in another way.</source>
   <translation>已排除：{ids}。重新规划会用其他方式覆盖其区域。</translation>
  </message>
  <message>
   <source>That changes nothing.</source>
   <translation>没有任何变化。</translation>
  </message>
  <message>
   <source>Undo</source>
   <translation>撤销</translation>
  </message>
  <message>
   <source>That edit was not made, since the next plan is being made from this one.</source>
   <translation>正在根据本方案生成下一个方案，因此未执行该编辑。</translation>
  </message>
  <message>
   <source>Measuring the edit</source>
   <translation>正在计算编辑结果</translation>
  </message>
  <message>
   <source>These strips are no longer to fly, and cannot be edited: {ids}.</source>
   <translation>以下条带已不在待拍摄之列，无法编辑：{ids}。</translation>
  </message>
  <message>
   <source>Record which strips were ordered, and how they came back.</source>
   <translation>记录哪些条带已下单，以及返回的结果。</translation>
  </message>
  <message>
   <source>Statuses from a file</source>
   <translation>从文件读取状态</translation>
  </message>
  <message>
   <source>Draw a cloud mask</source>
   <translation>绘制云掩膜</translation>
  </message>
  <message>
   <source>Remove cloud masks</source>
   <translation>移除云掩膜</translation>
  </message>
  <message>
   <source>None of these scenes was taken within two minutes of an ordered strip and lies in it.</source>
   <translation>这些影像中，没有一景是在已下单条带前后两分钟内拍摄且位于其中的。</translation>
  </message>
  <message>
   <source>Click round the cloud, then right-click. The mask holds for every clear strip under it.</source>
   <translation>沿云的边缘逐点单击，然后右击。掩膜适用于其下所有无云条带。</translation>
  </message>
  <message>
   <source>Click round the cloud, then right-click. The mask holds for these strips: {ids}.</source>
   <translation>沿云的边缘逐点单击，然后右击。掩膜适用于以下条带：{ids}。</translation>
  </message>
  <message>
   <source>The drawn mask</source>
   <translation>绘制的掩膜</translation>
  </message>
  <message>
   <source>The cloud masks of these strips are removed: {ids}.</source>
   <translation>已移除以下条带的云掩膜：{ids}。</translation>
  </message>
  <message>
   <source>One moment</source>
   <translation>请稍候</translation>
  </message>
  <message>
   <source>{time:%H:%M:%S} UTC, roll {roll:+.1f}°, {length:,.0f} km</source>
   <translation>{time:%H:%M:%S} UTC，侧摆 {roll:+.1f}°，{length:,.0f} km</translation>
  </message>
  <message>
   <source>{time:%H:%M:%S} UTC, {angle:.1f}° off nadir, azimuth {azimuth:.0f}°, {length:,.1f} km</source>
   <translation>{time:%H:%M:%S} UTC，偏离星下点 {angle:.1f}°，方位角 {azimuth:.0f}°，{length:,.1f} km</translation>
  </message>
  <message>
   <source>Strip {number} stopped short of where it was dragged. There: {reason}</source>
   <translation>条带 {number} 未能到达拖动的位置。若在该处：{reason}</translation>
  </message>
  <message>
   <source>Strip {number} could not keep its time, and now starts at {time:%H:%M:%S} UTC.</source>
   <translation>条带 {number} 无法保持原时间，现于 {time:%H:%M:%S} UTC 开始。</translation>
  </message>
  <message>
   <source>It stops short of the mouse. There: {reason}</source>
   <translation>无法到达鼠标位置。若在该处：{reason}</translation>
  </message>
  <message>
   <source>Click a strip to select it, or drag it. Esc ends editing.</source>
   <translation>单击条带以选择，或直接拖动。按 Esc 结束编辑。</translation>
  </message>
  <message>
   <source>Strip {number} is ordered. Mark it planned to move it.</source>
   <translation>条带 {number} 已下单。标记为已规划后才能移动。</translation>
  </message>
  <message>
   <source>Drag strip {number} sideways, or its ends by the squares.</source>
   <translation>横向拖动条带 {number}，或拖动方块调整两端。</translation>
  </message>
  <message>
   <source>Drag strip {number}, its ends by the squares, or turn it by the circle.</source>
   <translation>拖动条带 {number}；拖动方块调整两端，拖动圆点旋转。</translation>
  </message>
  <message>
   <source>Whole plan as GeoPackage</source>
   <translation>完整方案（GeoPackage）</translation>
  </message>
  <message>
   <source>Report as HTML</source>
   <translation>报告（HTML）</translation>
  </message>
  <message>
   <source>Schedule as CSV</source>
   <translation>时间表（CSV）</translation>
  </message>
  <message>
   <source>Strips as GeoJSON</source>
   <translation>条带（GeoJSON）</translation>
  </message>
  <message>
   <source>Strips as STAC items</source>
   <translation>条带（STAC）</translation>
  </message>
  <message>
   <source>Strips as KML</source>
   <translation>条带（KML）</translation>
  </message>
  <message>
   <source>Strips as Shapefile</source>
   <translation>条带（Shapefile）</translation>
  </message>
  <message>
   <source>Scenes as GeoJSON</source>
   <translation>影像（GeoJSON）</translation>
  </message>
  <message>
   <source>There is no file {path}.</source>
   <translation>文件 {path} 不存在。</translation>
  </message>
  <message>
   <source>{path} cannot be read as a GeoPackage ({error}).</source>
   <translation>无法将 {path} 作为 GeoPackage 读取（{error}）。</translation>
  </message>
  <message>
   <source>{path} holds no plan. Open a GeoPackage that Strip Planner exported.</source>
   <translation>{path} 中没有方案。请打开由 Strip Planner 导出的 GeoPackage。</translation>
  </message>
  <message>
   <source>{path} is open in QGIS or another program. Close it there, or choose another name.</source>
   <translation>{path} 已在 QGIS 或其他程序中打开。请先将其关闭，或换一个文件名。</translation>
  </message>
  <message>
   <source>{path} was not replaced, since what it holds cannot be read ({error}). Choose another name.</source>
   <translation>无法读取 {path} 的内容（{error}），因此未替换它。请另选名称。</translation>
  </message>
  <message>
   <source>{path} holds other data, such as “{name}”, which would be lost. Choose another name.</source>
   <translation>{path} 中还有其他数据（如“{name}”），覆盖后会丢失。请换一个文件名。</translation>
  </message>
  <message>
   <source>A Shapefile of that name would replace {path}, which is not part of one. Choose another name.</source>
   <translation>同名的 Shapefile 会替换 {path}，而它并不属于 Shapefile。请另选名称。</translation>
  </message>
  <message>
   <source>Clear coverage</source>
   <translation>无云覆盖率</translation>
  </message>
  <message>
   <source>Median and 10–90% of runs</source>
   <translation>中位数及 10–90% 区间</translation>
  </message>
  <message>
   <source>Days to look ahead</source>
   <translation>预测天数</translation>
  </message>
  <message>
   <source>From the plan's start. Under cloud, a campaign takes far longer than the plan.</source>
   <translation>从方案的开始时间算起。有云时，拍摄任务远比方案耗时。</translation>
  </message>
  <message>
   <source>Forecast delivery</source>
   <translation>预测交付时间</translation>
  </message>
  <message>
   <source>Type the usual cloud cover</source>
   <translation>输入常年云量</translation>
  </message>
  <message>
   <source>How cloudy the region usually is at these dates. Radar ignores it.</source>
   <translation>该区域在这些日期通常的云量。雷达不受其影响。</translation>
  </message>
  <message>
   <source>Simulation</source>
   <translation>模拟参数</translation>
  </message>
  <message>
   <source>The plan's region, satellites, limits, locks, orders and results are used.</source>
   <translation>将使用方案的区域、卫星、限制、锁定、订单和结果。</translation>
  </message>
  <message>
   <source>Clear coverage wanted</source>
   <translation>所需无云覆盖率</translation>
  </message>
  <message>
   <source>Ignore</source>
   <translation>不考虑</translation>
  </message>
  <message>
   <source>When will you have it, clear of cloud?</source>
   <translation>何时能拿到无云影像？</translation>
  </message>
  <message>
   <source>A forecast simulates many campaigns. Each plans again as its images come back clear or cloudy.</source>
   <translation>预测会多次模拟拍摄任务，每次都根据回传影像是否有云重新规划。</translation>
  </message>
  <message>
   <source>Choose the cloud and how far to look ahead.</source>
   <translation>选择云量和预测天数。</translation>
  </message>
  <message>
   <source>All figures</source>
   <translation>全部指标</translation>
  </message>
  <message>
   <source>With their sampling error.</source>
   <translation>含抽样误差。</translation>
  </message>
  <message>
   <source>Stop the forecast.</source>
   <translation>停止预测。</translation>
  </message>
  <message>
   <source>The plan has been edited since this forecast.</source>
   <translation>此次预测之后方案已被编辑。</translation>
  </message>
  <message>
   <source>The forecast was cancelled.</source>
   <translation>预测已取消。</translation>
  </message>
  <message>
   <source>Forecast again</source>
   <translation>重新预测</translation>
  </message>
  <message>
   <source>On average:</source>
   <translation>平均：</translation>
  </message>
  <message>
   <source>Clouds: {source}.</source>
   <translation>云量：{source}。</translation>
  </message>
  <message>
   <source>Purple ground on the map is likely to come last.</source>
   <translation>地图上的紫色区域可能最晚完成。</translation>
  </message>
  <message>
   <source>Other customers' orders are not modelled.</source>
   <translation>未模拟其他客户的订单。</translation>
  </message>
  <message>
   <source>Others</source>
   <translation>其他</translation>
  </message>
  <message>
   <source>Strip Planner keeps this plan in the project. Without that plugin, its layers open empty.</source>
   <translation>此方案由 Strip Planner 保存在工程中。没有该插件时，这些图层打开后为空。</translation>
  </message>
  <message>
   <source>{layer} ({plan})</source>
   <translation>{layer}（{plan}）</translation>
  </message>
  <message>
   <source>{range} chance of no
clear image by {date}</source>
   <translation>到 {date} 仍缺清晰影像
的概率：{range}</translation>
  </message>
  <message>
   <source>Target met</source>
   <translation>目标已达到</translation>
  </message>
  <message>
   <source>Imaged twice</source>
   <translation>成像 2 次</translation>
  </message>
  <message>
   <source>3 times</source>
   <translation>3 次</translation>
  </message>
  <message>
   <source>4 times or more</source>
   <translation>4 次及以上</translation>
  </message>
  <message>
   <source>Pass used</source>
   <translation>已用过境</translation>
  </message>
  <message>
   <source>Pass not used</source>
   <translation>未用过境</translation>
  </message>
  <message>
   <source>Partly covered</source>
   <translation>部分覆盖</translation>
  </message>
  <message>
   <source>Not covered</source>
   <translation>未覆盖</translation>
  </message>
  <message>
   <source>Turn within a pass</source>
   <translation>过境内的机动</translation>
  </message>
  <message>
   <source>satellite,imaging,swath,strip,acquisition,tasking,orbit</source>
   <translation>卫星,成像,幅宽,条带,采集,任务规划,轨道</translation>
  </message>
  <message>
   <source>Warnings</source>
   <translation>警告</translation>
  </message>
  <message>
   <source>{path} exists. To replace it, give its name with the ending {suffix}.</source>
   <translation>{path} 已存在。若要替换它，请给出带 {suffix} 后缀的名称。</translation>
  </message>
  <message>
   <source>the line “{}” under Meanings of columns (COLUMNS)</source>
   <translation>“各列的含义”（COLUMNS）中的一行“{}”</translation>
  </message>
  <message>
   <source>Plan {number}</source>
   <translation>方案 {number}</translation>
  </message>
  <message>
   <source>Its orders are not kept clear of.</source>
   <translation>未能避开它的订单。</translation>
  </message>
  <message>
   <source>Days in 10% of runs</source>
   <translation>10% 的模拟所需天数</translation>
  </message>
  <message>
   <source>Days in 50% of runs</source>
   <translation>50% 的模拟所需天数</translation>
  </message>
  <message>
   <source>Days in 90% of runs</source>
   <translation>90% 的模拟所需天数</translation>
  </message>
  <message>
   <source>Mean number of strips</source>
   <translation>平均条带数</translation>
  </message>
  <message>
   <source>Mean imagery (km²)</source>
   <translation>平均影像面积（km²）</translation>
  </message>
  <message>
   <source>Mean cost</source>
   <translation>平均费用</translation>
  </message>
  <message>
   <source>Estimates when a region will have been seen clear of cloud, and how much imagery that takes.</source>
   <translation>估计何时能获得区域的无云影像，以及需要拍摄多少影像。</translation>
  </message>
  <message>
   <source>Give a chance of cloud or one source of clouds. Days count from the start, and are empty past the end.</source>
   <translation>请给出有云概率或一个云量数据源。天数从开始时间算起，超过结束时间则为空。</translation>
  </message>
  <message>
   <source>The polygons to cover, or points and lines with a buffer, in any CRS.</source>
   <translation>要覆盖的多边形，或带缓冲区的点和线，坐标参照系不限。</translation>
  </message>
  <message>
   <source>Satellite table</source>
   <translation>卫星表</translation>
  </message>
  <message>
   <source>A layer, CSV file or workbook with one row for each satellite. The Strip Planner panel saves one.</source>
   <translation>每颗卫星占一行的图层、CSV 文件或工作簿。可以在 Strip Planner 面板中保存得到。</translation>
  </message>
  <message>
   <source>Orbit file</source>
   <translation>轨道文件</translation>
  </message>
  <message>
   <source>TLE or OMM, for satellites whose orbits are not in the table.</source>
   <translation>TLE 或 OMM，用于表中未给出轨道的卫星。</translation>
  </message>
  <message>
   <source>A number that weights each feature's ground. At 0 the ground is not wanted.</source>
   <translation>各要素的权重。为 0 表示不需要覆盖。</translation>
  </message>
  <message>
   <source>Cloud table</source>
   <translation>云量表</translation>
  </message>
  <message>
   <source>A CSV file or workbook with time_utc, lon, lat and cloud_pct on a regular grid.</source>
   <translation>含规则网格上 time_utc、lon、lat 和 cloud_pct 的 CSV 文件或工作簿。</translation>
  </message>
  <message>
   <source>Cloud raster</source>
   <translation>云量栅格</translation>
  </message>
  <message>
   <source>Cloud cover in per cent: one band for all dates, twelve for the months, or bands over time.</source>
   <translation>以百分比表示的云量：一个波段用于所有日期，十二个波段对应各月，或按时间排列的多个波段。</translation>
  </message>
  <message>
   <source>Cloud forecast from Open-Meteo.com</source>
   <translation>来自 Open-Meteo.com 的云量预报</translation>
  </message>
  <message>
   <source>Strips to lock</source>
   <translation>要锁定的条带</translation>
  </message>
  <message>
   <source>Strips of an earlier plan, or rows of its schedule, to keep as they are.</source>
   <translation>需要原样保留的先前方案的条带，或其时间表中的行。</translation>
  </message>
  <message>
   <source>Passes to rule out</source>
   <translation>要排除的过境</translation>
  </message>
  <message>
   <source>Strips or ground tracks of an earlier plan, or rows of its schedule, whose passes may not be used.</source>
   <translation>先前方案的条带、星下点轨迹或时间表中的行，其所在的过境不得使用。</translation>
  </message>
  <message>
   <source>Preset satellites</source>
   <translation>预设卫星</translation>
  </message>
  <message>
   <source>In place of a table, or added to it. Without an orbit file they fly design orbits, not real passes.</source>
   <translation>代替卫星表，或添加到表中。没有轨道文件时使用设计轨道，并非真实过境。</translation>
  </message>
  <message>
   <source>Region as an extent</source>
   <translation>区域（范围）</translation>
  </message>
  <message>
   <source>A rectangle to cover, in place of a layer.</source>
   <translation>要覆盖的矩形，用于代替图层。</translation>
  </message>
  <message>
   <source>Region as coordinates</source>
   <translation>区域（坐标）</translation>
  </message>
  <message>
   <source>Degrees on WGS 84, in place of a layer: a box, corners or points (one a line), WKT or GeoJSON.</source>
   <translation>用 WGS 84 经纬度代替图层：范围框、角点或点（每行一个）、WKT 或 GeoJSON。</translation>
  </message>
  <message>
   <source>Order of the coordinates</source>
   <translation>坐标顺序</translation>
  </message>
  <message>
   <source>Needed only where the text does not show it.</source>
   <translation>仅在无法由文本判断时需要。</translation>
  </message>
  <message>
   <source>Shape of the coordinates</source>
   <translation>坐标表示的形状</translation>
  </message>
  <message>
   <source>Heights of the ground, in any CRS. A fine model is thinned to what the plan needs.</source>
   <translation>地面高程，坐标参照系不限。精细的模型会抽稀到规划所需的程度。</translation>
  </message>
  <message>
   <source>Terrain band</source>
   <translation>地形波段</translation>
  </message>
  <message>
   <source>By default, the first.</source>
   <translation>默认为第一个。</translation>
  </message>
  <message>
   <source>Plan to continue</source>
   <translation>要继续的方案</translation>
  </message>
  <message>
   <source>A plan's GeoPackage, or the summary.json that the command wrote. Its campaign goes on from the start.</source>
   <translation>方案的 GeoPackage，或命令写出的 summary.json。其任务从开始时间起继续。</translation>
  </message>
  <message>
   <source>Statuses</source>
   <translation>状态表</translation>
  </message>
  <message>
   <source>A table with id and status, such as an edited schedule or order sheet. The rest keep their statuses.</source>
   <translation>含 id 和 status 的表格，例如编辑过的拍摄计划表或订单清单。其余项保持原状态。</translation>
  </message>
  <message>
   <source>Cloud masks</source>
   <translation>云掩膜</translation>
  </message>
  <message>
   <source>Keep clear of the project's orders</source>
   <translation>避开工程中的订单</translation>
  </message>
  <message>
   <source>Passes that other plans in the project have ordered are not used.</source>
   <translation>不使用工程中其他方案已下单的过境。</translation>
  </message>
  <message>
   <source>More acquired ground</source>
   <translation>更多已获取的地面</translation>
  </message>
  <message>
   <source>Further layers of polygons that are already imaged.</source>
   <translation>其他已成像的多边形图层。</translation>
  </message>
  <message>
   <source>More tiles</source>
   <translation>更多分幅</translation>
  </message>
  <message>
   <source>Other tiles of the same model. Where tiles overlap, the first holds.</source>
   <translation>同一高程模型的其他分幅。分幅重叠处以靠前者为准。</translation>
  </message>
  <message>
   <source>CRS of files that state none</source>
   <translation>未声明坐标系的文件所用的 CRS</translation>
  </message>
  <message>
   <source>For a table or a text file of shapes whose coordinates are not plainly longitude and latitude.</source>
   <translation>用于坐标并非明显是经纬度的表格或图形文本文件。</translation>
  </message>
  <message>
   <source>Meanings of columns, one a line</source>
   <translation>各列的含义（每行一个）</translation>
  </message>
  <message>
   <source>Footprints of images that exist already. Without satellites, the plan has scenes alone.</source>
   <translation>已有影像的覆盖范围。没有卫星时，方案只含存档影像。</translation>
  </message>
  <message>
   <source>More archive scenes</source>
   <translation>更多存档影像</translation>
  </message>
  <message>
   <source>Further layers of scenes to choose from.</source>
   <translation>其他可供选择的影像图层。</translation>
  </message>
  <message>
   <source>STAC API to search</source>
   <translation>要搜索的 STAC API</translation>
  </message>
  <message>
   <source>An address, a saved connection's name, Earth Search, Planetary Computer or Copernicus Data Space.</source>
   <translation>地址、已保存连接的名称、Earth Search、Planetary Computer 或 Copernicus Data Space。</translation>
  </message>
  <message>
   <source>Its collections</source>
   <translation>其数据集</translation>
  </message>
  <message>
   <source>Its login</source>
   <translation>其登录信息</translation>
  </message>
  <message>
   <source>Keep a key here, and not in the address: QGIS writes every parameter into its log.</source>
   <translation>请将密钥保存在这里，而不要写在地址中：QGIS 会把每个参数写入日志。</translation>
  </message>
  <message>
   <source>Scenes to lock, one id a line</source>
   <translation>要锁定的影像，每行一个编号</translation>
  </message>
  <message>
   <source>The plan must use these.</source>
   <translation>方案必须使用这些影像。</translation>
  </message>
  <message>
   <source>Scenes to rule out, one id a line</source>
   <translation>要排除的影像，每行一个编号</translation>
  </message>
  <message>
   <source>The plan may not use these.</source>
   <translation>方案不得使用这些影像。</translation>
  </message>
  <message>
   <source>List passes</source>
   <translation>列出过境</translation>
  </message>
  <message>
   <source>Lists every pass that can see a region between two dates, with the ground that it can reach.</source>
   <translation>列出两个日期之间能观测到某区域的每次过境及其可观测范围。</translation>
  </message>
  <message>
   <source>The angle, sun, resolution and local time hold at the ground that a pass sees nearest its nadir.</source>
   <translation>角度、太阳高度、分辨率和地方时均取自该过境所见的最靠近星下点的地面。</translation>
  </message>
  <message>
   <source>Number of passes</source>
   <translation>过境数</translation>
  </message>
  <message>
   <source>Area coverage</source>
   <translation>面积覆盖率</translation>
  </message>
  <message>
   <source>Reachable coverage</source>
   <translation>可观测覆盖率</translation>
  </message>
  <message>
   <source>Overlap rate</source>
   <translation>重叠率</translation>
  </message>
  <message>
   <source>Effective coverage</source>
   <translation>有效覆盖率</translation>
  </message>
  <message>
   <source>Coverage by priority</source>
   <translation>按优先级加权的覆盖率</translation>
  </message>
  <message>
   <source>Expected clear coverage</source>
   <translation>预期无云覆盖率</translation>
  </message>
  <message>
   <source>Coverage with acquired ground</source>
   <translation>含已获取范围的覆盖率</translation>
  </message>
  <message>
   <source>Imagery (km²)</source>
   <translation>影像面积（km²）</translation>
  </message>
  <message>
   <source>No plan has fewer strips than</source>
   <translation>条带数下界</translation>
  </message>
  <message>
   <source>No plan covers more than</source>
   <translation>覆盖率上界</translation>
  </message>
  <message>
   <source>Worst resolution (m)</source>
   <translation>最差分辨率（m）</translation>
  </message>
  <message>
   <source>Worst off-nadir angle (°)</source>
   <translation>最大偏离星下点角（实际，°）</translation>
  </message>
  <message>
   <source>No choice of scenes costs less than</source>
   <translation>任何影像组合的费用都不低于</translation>
  </message>
  <message>
   <source>No choice has fewer scenes than</source>
   <translation>任何组合的景数都不少于</translation>
  </message>
  <message>
   <source>Finds the satellite strips that cover a region between two dates.</source>
   <translation>查找在两个日期之间覆盖某一区域的卫星条带。</translation>
  </message>
  <message>
   <source>It reaches the coverage target with the fewest strips or passes, the soonest finish, the lowest cost or the sharpest images.</source>
   <translation>以最少的条带或过境、最早的完成时间、最低的费用或最清晰的影像达到覆盖目标。</translation>
  </message>
  <message>
   <source>Give the region as a layer or an extent, and the satellites as a table or presets.</source>
   <translation>区域可用图层或范围给出，卫星可用表格或预设给出。</translation>
  </message>
  <message>
   <source>Each satellite has a name, a swath_km or fov_deg, an orbit and, if it can turn, a max_roll_deg.</source>
   <translation>每颗卫星需要名称、swath_km 或 fov_deg 以及轨道；若能侧摆，还需要 max_roll_deg。</translation>
  </message>
  <message>
   <source>The orbit is tle_line1 and tle_line2, a norad_id to find in the orbit file, or altitude_km and ltdn.</source>
   <translation>轨道可以是 tle_line1 和 tle_line2、用于在轨道文件中查找的 norad_id，或 altitude_km 和 ltdn。</translation>
  </message>
  <message>
   <source>With an archive, it buys what exists and tasks only the rest. Ask for the Scenes output then.</source>
   <translation>有存档时，它购买已有影像，只对其余部分安排拍摄。此时请同时要求“影像”输出。</translation>
  </message>
  <message>
   <source>Times are UTC. Rates are fractions. A plan that misses its target is still written, with a warning.</source>
   <translation>时间均为 UTC，比率均为小数。未达到目标的方案仍会写出，并附带警告。</translation>
  </message>
  <message>
   <source>Number of strips</source>
   <translation>条带数</translation>
  </message>
  <message>
   <source>Faults of locked strips</source>
   <translation>锁定条带的问题数</translation>
  </message>
  <message>
   <source>Number of orders</source>
   <translation>订单数</translation>
  </message>
  <message>
   <source>Order sheet</source>
   <translation>订单清单</translation>
  </message>
  <message>
   <source>Number of scenes</source>
   <translation>影像景数</translation>
  </message>
  <message>
   <source>Writing the results</source>
   <translation>正在写入结果</translation>
  </message>
  <message>
   <source>The strips layer holds the new plan; the other files are as they were.</source>
   <translation>条带图层已是新方案；其他文件保持原样。</translation>
  </message>
  <message>
   <source>One file for each order</source>
   <translation>每个订单一个文件</translation>
  </message>
  <message>
   <source>Export only the orders that are not yet ordered</source>
   <translation>仅导出尚未下单的订单</translation>
  </message>
  <message>
   <source>Each file has its order's id after the name. The sheet lists them.</source>
   <translation>每个文件的名称后附订单编号。清单中列出了这些文件。</translation>
  </message>
  <message>
   <source>Leave out the orders that the continued plan, or its statuses, mark as ordered.</source>
   <translation>不含所延续的方案或其状态表中标记为已下单的订单。</translation>
  </message>
  <message>
   <source>Orders for a vendor</source>
   <translation>发给供应商的订单</translation>
  </message>
  <message>
   <source>Statuses and cloud masks are for an earlier plan. Give the plan to continue.</source>
   <translation>状态和云掩膜针对的是先前的方案。请指定要继续的方案。</translation>
  </message>
  <message>
   <source>Give the region in one way: as a layer, an extent or coordinates.</source>
   <translation>请用一种方式给出区域：图层、范围或坐标。</translation>
  </message>
  <message>
   <source>Give the extent's coordinate reference system, as in 5,7,49,51 [EPSG:4326].</source>
   <translation>请给出范围的坐标参照系，如 5,7,49,51 [EPSG:4326]。</translation>
  </message>
  <message>
   <source>Give a satellite table, or choose preset satellites.</source>
   <translation>请给出卫星表，或选择预设卫星。</translation>
  </message>
  <message>
   <source>Choose one source of clouds: a table, a raster, the forecast or one percentage.</source>
   <translation>请只选择一种云量来源：表格、栅格、预报或单一百分比。</translation>
  </message>
  <message>
   <source>Choose one source of heights: a raster or one mean height.</source>
   <translation>请只选择一种高程来源：栅格或单一平均高程。</translation>
  </message>
  <message>
   <source>Collections and a login are for a STAC API. Give its address too.</source>
   <translation>数据集和登录信息用于 STAC API。请同时给出其地址。</translation>
  </message>
  <message>
   <source>{source} does not state a known coordinate system. Give it in the parameter CRS.</source>
   <translation>{source} 没有声明已知的坐标系。请在参数 CRS 中给出。</translation>
  </message>
  <message>
   <source>Reading the region</source>
   <translation>正在读取区域</translation>
  </message>
  <message>
   <source>Reading the scenes</source>
   <translation>正在读取影像</translation>
  </message>
  <message>
   <source>The terrain and the clouds are for strips, and were not read: no satellite is chosen.</source>
   <translation>地形和云量用于条带，未予读取：没有选择卫星。</translation>
  </message>
  <message>
   <source>Reading the terrain</source>
   <translation>正在读取地形</translation>
  </message>
  <message>
   <source>Making the layers</source>
   <translation>正在生成图层</translation>
  </message>
  <message>
   <source>Measuring the best plan so far</source>
   <translation>正在计算目前的最佳方案</translation>
  </message>
  <message>
   <source>These strips lie in passes that are ruled out: {ids}.</source>
   <translation>以下条带位于已排除的过境中：{ids}。</translation>
  </message>
  <message>
   <source>Remove</source>
   <translation>移除</translation>
  </message>
  <message>
   <source>Unlock</source>
   <translation>解锁</translation>
  </message>
  <message>
   <source>Swap in</source>
   <translation>换入</translation>
  </message>
  <message>
   <source>Replace the strip with this backup, and lock it.</source>
   <translation>用此备选替换该条带，并将其锁定。</translation>
  </message>
  <message>
   <source>Select one strip to see its backups.</source>
   <translation>选择一个条带以查看其备选。</translation>
  </message>
  <message>
   <source>Backups for strip {number}</source>
   <translation>条带 {number} 的备选</translation>
  </message>
  <message>
   <source>No free pass can take strip {number}'s ground.</source>
   <translation>没有空闲过境能拍摄条带 {number} 的地面。</translation>
  </message>
  <message>
   <source>Finding backups</source>
   <translation>正在查找备选</translation>
  </message>
  <message>
   <source>The search for backups was stopped.</source>
   <translation>备选查找已停止。</translation>
  </message>
  <message>
   <source>Covers</source>
   <translation>覆盖</translation>
  </message>
  <message>
   <source>Of the ground that only this strip covers.</source>
   <translation>占仅由此条带覆盖的地面的比例。</translation>
  </message>
  <message>
   <source>Angle</source>
   <translation>角度</translation>
  </message>
  <message>
   <source>{coverage} for {cost}</source>
   <translation>花费 {cost} 覆盖 {coverage}</translation>
  </message>
  <message>
   <source>{coverage} after strip {number}</source>
   <translation>条带 {number} 之后为 {coverage}</translation>
  </message>
  <message>
   <source>Plans side by side</source>
   <translation>方案对比</translation>
  </message>
  <message>
   <source>Opening {name}</source>
   <translation>正在打开 {name}</translation>
  </message>
  <message>
   <source>{plan} selected</source>
   <translation>{plan} 所选</translation>
  </message>
  <message>
   <source>{plan} orders</source>
   <translation>{plan} 订单</translation>
  </message>
  <message>
   <source>Open plan</source>
   <translation>打开方案</translation>
  </message>
  <message>
   <source>Replace {names}?</source>
   <translation>要替换 {names} 吗？</translation>
  </message>
  <message>
   <source>Exporting {name}</source>
   <translation>正在导出 {name}</translation>
  </message>
  <message>
   <source>With acquired ground: {share}.</source>
   <translation>含已获取范围：{share}。</translation>
  </message>
  <message>
   <source>Expected clear, of what is left: {share}.</source>
   <translation>剩余部分的预期无云覆盖：{share}。</translation>
  </message>
  <message>
   <source>Expected clear: {share}.</source>
   <translation>预期无云覆盖：{share}。</translation>
  </message>
  <message>
   <source>Reachable: {share}.</source>
   <translation>可观测：{share}。</translation>
  </message>
  <message>
   <source>The project's locked strips are damaged or from a newer Strip Planner, and are not used.</source>
   <translation>工程中的锁定条带已损坏或来自更新版本的 Strip Planner，未被使用。</translation>
  </message>
  <message>
   <source>Export orders</source>
   <translation>导出订单</translation>
  </message>
  <message>
   <source>Selected ({count})</source>
   <translation>所选（{count}）</translation>
  </message>
  <message>
   <source>Not yet ordered ({count})</source>
   <translation>尚未下单（{count}）</translation>
  </message>
  <message>
   <source>All ({count})</source>
   <translation>全部（{count}）</translation>
  </message>
  <message>
   <source>Mark them ordered</source>
   <translation>将其标记为已下单</translation>
  </message>
  <message>
   <source>A sheet with each order's window, limits and cost is written too.</source>
   <translation>同时写出一份清单，列出各订单的时间窗口、限制和费用。</translation>
  </message>
  <message>
   <source>Export</source>
   <translation>导出</translation>
  </message>
  <message>
   <source>Format</source>
   <translation>格式</translation>
  </message>
  <message>
   <source>Record what became of the selected orders.</source>
   <translation>记录所选订单的结果。</translation>
  </message>
  <message>
   <source>Write files to send to a vendor.</source>
   <translation>写出要发送给供应商的文件。</translation>
  </message>
  <message>
   <source>There is nothing to order.</source>
   <translation>没有需要下单的内容。</translation>
  </message>
  <message>
   <source>Not yet ordered: {unsent:,} of {count:,}. Billed: {area}.</source>
   <translation>尚未下单：{unsent:,} / {count:,}。计费面积：{area}。</translation>
  </message>
  <message>
   <source>Scraps too small to order: {area}.</source>
   <translation>过于零碎、无法下单：{area}。</translation>
  </message>
  <message>
   <source>The vendor may take the image at any time within this window.</source>
   <translation>供应商可在此时间窗口内的任意时刻拍摄。</translation>
  </message>
  <message>
   <source>From (UTC)</source>
   <translation>起始（UTC）</translation>
  </message>
  <message>
   <source>Date</source>
   <translation>日期</translation>
  </message>
  <message>
   <source>Billed km²</source>
   <translation>计费 km²</translation>
  </message>
  <message>
   <source>Until</source>
   <translation>截止</translation>
  </message>
  <message>
   <source>Timeline</source>
   <translation>时间线</translation>
  </message>
  <message>
   <source>Charts</source>
   <translation>图表</translation>
  </message>
  <message>
   <source>Plans</source>
   <translation>方案</translation>
  </message>
  <message>
   <source>There are no gaps.</source>
   <translation>没有缺口。</translation>
  </message>
  <message>
   <source>Of the region</source>
   <translation>占区域</translation>
  </message>
  <message>
   <source>Bars are strips, ticks are free passes: click one to see its reach. Times are UTC.</source>
   <translation>色块为条带，短线为空闲过境：单击可查看其可观测范围。时间为 UTC。</translation>
  </message>
  <message>
   <source>Results appear here.
Plan coverage, or open an exported plan.</source>
   <translation>结果将显示在这里。
请规划覆盖，或打开已导出的方案。</translation>
  </message>
  <message>
   <source>Opening the project's plans</source>
   <translation>正在打开工程中的方案</translation>
  </message>
  <message>
   <source>The plan's strips are not on the map.</source>
   <translation>此方案的条带不在地图上。</translation>
  </message>
  <message>
   <source>The plan's scenes are not on the map.</source>
   <translation>方案的影像不在地图上。</translation>
  </message>
  <message>
   <source>Add layers</source>
   <translation>添加图层</translation>
  </message>
  <message>
   <source>The map's projection cuts the region.</source>
   <translation>地图的投影切开了该区域。</translation>
  </message>
  <message>
   <source>Change it</source>
   <translation>更换投影</translation>
  </message>
  <message>
   <source>Remove {plan} and its layers from the project?</source>
   <translation>是否从工程中移除{plan}及其图层？</translation>
  </message>
  <message>
   <source>The orders and results that only this plan holds are lost with it.</source>
   <translation>仅保存在此方案中的订单和结果将随之丢失。</translation>
  </message>
  <message>
   <source>Remove plan</source>
   <translation>移除方案</translation>
  </message>
  <message>
   <source>Open</source>
   <translation>打开</translation>
  </message>
  <message>
   <source>Open folder</source>
   <translation>打开文件夹</translation>
  </message>
  <message>
   <source>Exported {name}.</source>
   <translation>已导出 {name}。</translation>
  </message>
  <message>
   <source>They were not marked ordered, since another plan is shown now.</source>
   <translation>当前显示的是另一个方案，因此未将其标记为已下单。</translation>
  </message>
  <message>
   <source>Add strip</source>
   <translation>添加条带</translation>
  </message>
  <message>
   <source>Add the selected pass's best strip, and lock it.</source>
   <translation>添加所选过境的最佳条带，并将其锁定。</translation>
  </message>
  <message>
   <source>Rule out</source>
   <translation>排除</translation>
  </message>
  <message>
   <source>Take these passes out of this plan and the next.</source>
   <translation>从本方案和下一个方案中排除这些过境。</translation>
  </message>
  <message>
   <source>Passes over a spot</source>
   <translation>某点的过境</translation>
  </message>
  <message>
   <source>Which passes see this spot? Click on the map.</source>
   <translation>哪些过境能看到此点？请在地图上单击。</translation>
  </message>
  <message>
   <source>Listing passes</source>
   <translation>正在列出过境</translation>
  </message>
  <message>
   <source>The list is not up to date.</source>
   <translation>列表尚未更新。</translation>
  </message>
  <message>
   <source>Passes that see {place}: {count}. Angle, sun and cloud are for that spot.</source>
   <translation>能看到 {place} 的过境：{count} 次。角度、太阳高度和云量均为该点的数值。</translation>
  </message>
  <message>
   <source>Show all</source>
   <translation>显示全部</translation>
  </message>
  <message>
   <source>No pass can see the region.</source>
   <translation>没有过境能观测到该区域。</translation>
  </message>
  <message>
   <source>Local</source>
   <translation>地方时</translation>
  </message>
  <message>
   <source>Least off-nadir angle of the ground in reach.</source>
   <translation>可观测地面的最小偏离星下点角。</translation>
  </message>
  <message>
   <source>Share of the region in reach.</source>
   <translation>区域中可观测部分的比例。</translation>
  </message>
  <message>
   <source>Share of the remaining gaps in reach.</source>
   <translation>剩余缺口中可观测部分的比例。</translation>
  </message>
  <message>
   <source>Expected over the ground in reach.</source>
   <translation>可观测地面的预期云量。</translation>
  </message>
  <message>
   <source>Sun</source>
   <translation>太阳高度</translation>
  </message>
  <message>
   <source>Sun elevation where the angle is least.</source>
   <translation>角度最小处的太阳高度角。</translation>
  </message>
  <message>
   <source>Where the angle is least.</source>
   <translation>取角度最小处的数值。</translation>
  </message>
  <message>
   <source>Select a pass to see its reach. A colour marks one that has a strip.</source>
   <translation>选择过境以查看其可观测范围。带色块的过境已有条带。</translation>
  </message>
  <message>
   <source>sun {degrees:.0f}°</source>
   <translation>太阳高度 {degrees:.0f}°</translation>
  </message>
  <message>
   <source>cloud {share:.0f}%</source>
   <translation>云量 {share:.0f}%</translation>
  </message>
  <message>
   <source>ruled out</source>
   <translation>已排除</translation>
  </message>
  <message>
   <source>free</source>
   <translation>空闲</translation>
  </message>
  <message>
   <source>strips: {numbers}</source>
   <translation>条带：{numbers}</translation>
  </message>
  <message>
   <source>The project's plans were not opened. They are still in it: open the project again to see them.</source>
   <translation>工程中的方案未被打开。它们仍保存在工程中，重新打开工程即可查看。</translation>
  </message>
  <message>
   <source>this project (Plan {number})</source>
   <translation>此工程（方案 {number}）</translation>
  </message>
  <message>
   <source>Lock</source>
   <translation>锁定</translation>
  </message>
  <message>
   <source>Keep the selected scenes in the next plan.</source>
   <translation>在下一个方案中保留所选影像。</translation>
  </message>
  <message>
   <source>Take the selected scenes out of this plan and the next.</source>
   <translation>从本方案和下一个方案中去除所选影像。</translation>
  </message>
  <message>
   <source>Release</source>
   <translation>解除</translation>
  </message>
  <message>
   <source>Unlock scenes or allow them again.</source>
   <translation>解锁影像或重新允许使用。</translation>
  </message>
  <message>
   <source>Chosen: {count:,} of {total:,} usable scenes, for {cost}.</source>
   <translation>已从 {total:,} 景可用影像中选出 {count:,} 景，费用 {cost}。</translation>
  </message>
  <message>
   <source>Taken</source>
   <translation>拍摄时间</translation>
  </message>
  <message>
   <source>Pixel</source>
   <translation>像元</translation>
  </message>
  <message>
   <source>Gain km²</source>
   <translation>新增 km²</translation>
  </message>
  <message>
   <source>Ground added to the scenes above it, before any sorting.</source>
   <translation>相对于其上各景（排序前）新增的覆盖面积。</translation>
  </message>
  <message>
   <source>Release all</source>
   <translation>全部解除</translation>
  </message>
  <message>
   <source>Allow {scene}</source>
   <translation>允许 {scene}</translation>
  </message>
  <message>
   <source>Unlock {scene}</source>
   <translation>解锁 {scene}</translation>
  </message>
  <message>
   <source>Keep the selected strips as they are in the next plan.</source>
   <translation>在下一个方案中原样保留选中的条带。</translation>
  </message>
  <message>
   <source>Take the selected strips' passes out of this plan and the next.</source>
   <translation>从本方案和下一个方案中排除所选条带的过境。</translation>
  </message>
  <message>
   <source>Unlock strips or allow passes again.</source>
   <translation>解锁条带，或重新允许过境。</translation>
  </message>
  <message>
   <source>Largest off-nadir angle on its centre line.</source>
   <translation>中心线上最大的偏离星下点角。</translation>
  </message>
  <message>
   <source>Ground added to the strips above it, before any sorting.</source>
   <translation>在其上方各条带之外新增的地面（按排序前的顺序）。</translation>
  </message>
  <message>
   <source>Positive looks left of the direction of flight.</source>
   <translation>正值表示朝飞行方向左侧观测。</translation>
  </message>
  <message>
   <source>Length</source>
   <translation>长度</translation>
  </message>
  <message>
   <source>Width</source>
   <translation>宽度</translation>
  </message>
  <message>
   <source>Pitch</source>
   <translation>俯仰</translation>
  </message>
  <message>
   <source>Positive looks ahead.</source>
   <translation>正值为前视。</translation>
  </message>
  <message>
   <source>Azimuth</source>
   <translation>方位角</translation>
  </message>
  <message>
   <source>Clockwise from north.</source>
   <translation>自正北顺时针计。</translation>
  </message>
  <message>
   <source>Allow {satellite}, {time}</source>
   <translation>允许 {satellite}，{time}</translation>
  </message>
  <message>
   <source>Unlock strip {number}</source>
   <translation>解锁条带 {number}</translation>
  </message>
  <message>
   <source>Free pass: {satellite}, {time} UTC</source>
   <translation>空闲过境：{satellite}，{time} UTC</translation>
  </message>
  <message>
   <source>Plan shown</source>
   <translation>当前方案</translation>
  </message>
  <message>
   <source>No plans yet</source>
   <translation>暂无方案</translation>
  </message>
  <message>
   <source>Zoom to the plan</source>
   <translation>缩放到方案</translation>
  </message>
  <message>
   <source>Put this plan's inputs back in the form</source>
   <translation>将此方案的输入填回表单</translation>
  </message>
  <message>
   <source>Remove this plan from the project</source>
   <translation>从工程中移除此方案</translation>
  </message>
  <message>
   <source>Open a plan from a GeoPackage</source>
   <translation>从 GeoPackage 打开方案</translation>
  </message>
  <message>
   <source>Colour by</source>
   <translation>着色依据</translation>
  </message>
  <message>
   <source>Write this plan to a file.</source>
   <translation>将此方案写入文件。</translation>
  </message>
  <message>
   <source>Only the selected strips ({count})</source>
   <translation>仅所选条带（{count}）</translation>
  </message>
  <message>
   <source>The table holds at most {limit} satellites.</source>
   <translation>表中最多可有 {limit} 颗卫星。</translation>
  </message>
  <message>
   <source>Fetching…</source>
   <translation>正在获取…</translation>
  </message>
  <message>
   <source>Open an orbit file…</source>
   <translation>打开轨道文件…</translation>
  </message>
  <message>
   <source>Ask CelesTrak</source>
   <translation>查询 CelesTrak</translation>
  </message>
  <message>
   <source>Untick them</source>
   <translation>取消勾选</translation>
  </message>
  <message>
   <source>No orbit yet for {names}.</source>
   <translation>{names} 还没有轨道。</translation>
  </message>
  <message>
   <source>Details…</source>
   <translation>详情…</translation>
  </message>
  <message>
   <source>Review…</source>
   <translation>查看…</translation>
  </message>
  <message>
   <source>Keep mine</source>
   <translation>保持不变</translation>
  </message>
  <message>
   <source>The presets have newer figures for {names}.</source>
   <translation>预设中有 {names} 的新参数。</translation>
  </message>
  <message>
   <source>The orbit is over {days} days from the dates for {names}.</source>
   <translation>{names} 的轨道历元距所选日期超过 {days} 天。</translation>
  </message>
  <message>
   <source>{count} of {total} ticked.</source>
   <translation>已勾选 {count}/{total}。</translation>
  </message>
  <message>
   <source>Design orbits give no real pass times.</source>
   <translation>设计轨道不反映真实的过境时间。</translation>
  </message>
  <message>
   <source>The figures were updated. Undo is in the table's menu.</source>
   <translation>参数已更新。可在表格菜单中撤销。</translation>
  </message>
  <message>
   <source>Add satellites from a table</source>
   <translation>从表格添加卫星</translation>
  </message>
  <message>
   <source>Read orbits</source>
   <translation>读取轨道</translation>
  </message>
  <message>
   <source>New satellite</source>
   <translation>新卫星</translation>
  </message>
  <message>
   <source>Save satellites</source>
   <translation>保存卫星</translation>
  </message>
  <message>
   <source>The table was saved as {file}.</source>
   <translation>表格已保存为 {file}。</translation>
  </message>
  <message>
   <source>Orbits (*.tle *.3le *.txt *.json *.csv *.xml *.kvn *.omm);;All files (*)</source>
   <translation>轨道 (*.tle *.3le *.txt *.json *.csv *.xml *.kvn *.omm);;所有文件 (*)</translation>
  </message>
  <message>
   <source>Open an orbit file</source>
   <translation>打开轨道文件</translation>
  </message>
  <message>
   <source>Already in the table: {names}.</source>
   <translation>表中已有：{names}。</translation>
  </message>
  <message>
   <source>Replaced, since the name is the same: {names}.</source>
   <translation>因同名而被替换：{names}。</translation>
  </message>
  <message>
   <source>Agile satellites</source>
   <translation>敏捷卫星</translation>
  </message>
  <message>
   <source>Strips and imaging time</source>
   <translation>条带与成像时间</translation>
  </message>
  <message>
   <source>Several strips in a pass</source>
   <translation>一次过境多个条带</translation>
  </message>
  <message>
   <source>Prices and orders</source>
   <translation>价格与订单</translation>
  </message>
  <message>
   <source>Remove real orbit</source>
   <translation>移除真实轨道</translation>
  </message>
  <message>
   <source>{count} satellites</source>
   <translation>{count} 颗卫星</translation>
  </message>
  <message>
   <source>Or paste a two-line element set (TLE) here</source>
   <translation>或在此粘贴两行轨道根数（TLE）</translation>
  </message>
  <message>
   <source>Go back to the design orbit, set by the altitude and the local time.</source>
   <translation>改回由轨道高度和地方时确定的设计轨道。</translation>
  </message>
  <message>
   <source>differs</source>
   <translation>各不相同</translation>
  </message>
  <message>
   <source>design orbit</source>
   <translation>设计轨道</translation>
  </message>
  <message>
   <source>as altitude</source>
   <translation>同轨道高度</translation>
  </message>
  <message>
   <source>no limit</source>
   <translation>不限</translation>
  </message>
  <message>
   <source>Add satellites</source>
   <translation>添加卫星</translation>
  </message>
  <message>
   <source>Add</source>
   <translation>添加</translation>
  </message>
  <message>
   <source>Remove the selected satellites</source>
   <translation>移除选中的卫星</translation>
  </message>
  <message>
   <source>Details of the selected satellites: limits, agility, prices, orbit</source>
   <translation>所选卫星的详情：限制、机动能力、价格、轨道</translation>
  </message>
  <message>
   <source>Details</source>
   <translation>详情</translation>
  </message>
  <message>
   <source>More: all columns, save as CSV, undo</source>
   <translation>更多：所有列、另存为 CSV、撤销</translation>
  </message>
  <message>
   <source>Get the real orbits of the ticked satellites</source>
   <translation>获取已勾选卫星的真实轨道</translation>
  </message>
  <message>
   <source>A newer Strip Planner saved these satellites. Update the plugin.</source>
   <translation>这些卫星由更新版本的 Strip Planner 保存。请更新插件。</translation>
  </message>
  <message>
   <source>The saved satellite table is damaged.</source>
   <translation>保存的卫星表已损坏。</translation>
  </message>
  <message>
   <source>Tick at least one satellite.</source>
   <translation>请至少勾选一颗卫星。</translation>
  </message>
  <message>
   <source>Add at least one satellite.</source>
   <translation>请至少添加一颗卫星。</translation>
  </message>
  <message>
   <source>No satellites yet. Presets such as Sentinel-2, Pléiades and Jilin-1 are ready to plan with.</source>
   <translation>还没有卫星。Sentinel-2、Pléiades、吉林一号等预设可直接使用。</translation>
  </message>
  <message>
   <source>Choose presets…</source>
   <translation>选择预设…</translation>
  </message>
  <message>
   <source>Presets…</source>
   <translation>预设…</translation>
  </message>
  <message>
   <source>From a table file (CSV, Excel, ODS)…</source>
   <translation>从表格文件（CSV、Excel、ODS）…</translation>
  </message>
  <message>
   <source>From a table in the project</source>
   <translation>从工程中的表格</translation>
  </message>
  <message>
   <source>From an orbit file (TLE, OMM)…</source>
   <translation>从轨道文件（TLE、OMM）…</translation>
  </message>
  <message>
   <source>Search CelesTrak…</source>
   <translation>搜索 CelesTrak…</translation>
  </message>
  <message>
   <source>New satellite…</source>
   <translation>新建卫星…</translation>
  </message>
  <message>
   <source>The project has no tables</source>
   <translation>工程中没有表格</translation>
  </message>
  <message>
   <source>Tick all</source>
   <translation>全部勾选</translation>
  </message>
  <message>
   <source>Untick all</source>
   <translation>全部取消勾选</translation>
  </message>
  <message>
   <source>Show all columns…</source>
   <translation>显示所有列…</translation>
  </message>
  <message>
   <source>Save as CSV…</source>
   <translation>另存为 CSV…</translation>
  </message>
  <message>
   <source>Update figures from the presets…</source>
   <translation>按预设更新参数…</translation>
  </message>
  <message>
   <source>Undo the last change</source>
   <translation>撤销上次更改</translation>
  </message>
  <message>
   <source>Another ticked satellite has this name.</source>
   <translation>另一颗已勾选的卫星也使用此名称。</translation>
  </message>
  <message>
   <source>A design orbit, or a real orbit's source and its age in days at the planned dates.</source>
   <translation>设计轨道，或真实轨道的来源及其历元距规划日期的天数。</translation>
  </message>
  <message>
   <source>Strips are never wider than this. To change that, set Max swath under Details.</source>
   <translation>条带不会超过此宽度。如需更改，请在“详情”中设置“最大幅宽”。</translation>
  </message>
  <message>
   <source>From a field of view of {angle}.</source>
   <translation>由 {angle} 的视场角算出。</translation>
  </message>
  <message>
   <source>The first {listed} of {count} are shown. Type more of the name.</source>
   <translation>共 {count} 项，仅显示前 {listed} 项。请输入更完整的名称。</translation>
  </message>
  <message>
   <source>No satellite matches.</source>
   <translation>没有匹配的卫星。</translation>
  </message>
  <message>
   <source>Filter</source>
   <translation>筛选</translation>
  </message>
  <message>
   <source>Search CelesTrak</source>
   <translation>搜索 CelesTrak</translation>
  </message>
  <message>
   <source>Part of a name, or a NORAD number</source>
   <translation>部分名称或 NORAD 编号</translation>
  </message>
  <message>
   <source>Search sends what you type to CelesTrak, a free catalogue of orbits.</source>
   <translation>搜索会将您输入的内容发送给免费的轨道编目网站 CelesTrak。</translation>
  </message>
  <message>
   <source>Asking CelesTrak…</source>
   <translation>正在查询 CelesTrak…</translation>
  </message>
  <message>
   <source>Update figures from the presets</source>
   <translation>按预设更新参数</translation>
  </message>
  <message>
   <source>What changes</source>
   <translation>变化</translation>
  </message>
  <message>
   <source>Update</source>
   <translation>更新</translation>
  </message>
  <message>
   <source>The selected satellites take the figures that their presets have gained, so their next plans will differ. Figures that you have set stay. Point at a name to see the new ones.</source>
   <translation>所选卫星将采用其预设新增的参数，因此之后的规划结果会有所不同。您设置过的参数保持不变。将鼠标指向名称可查看新参数。</translation>
  </message>
  <message>
   <source>Hold Ctrl to choose several. Presets start on design orbits, so you can plan at once. Update orbits then gets the real ones. Figures with * are assumed, as is how fast agile satellites turn and scan: check them with the operator.</source>
   <translation>按住 Ctrl 可多选。预设初始采用设计轨道，可立即规划；之后可用“更新轨道”获取真实轨道。带 * 的参数以及敏捷卫星的机动和扫描速度为假定值，请向运营方核实。</translation>
  </message>
  <message>
   <source>Add presets</source>
   <translation>添加预设</translation>
  </message>
  <message>
   <source>Add from an orbit file</source>
   <translation>从轨道文件添加</translation>
  </message>
  <message>
   <source>Epoch (UTC)</source>
   <translation>历元（UTC）</translation>
  </message>
  <message>
   <source>An orbit says nothing of the camera. Unless there is a preset, enter the swath and roll afterwards.</source>
   <translation>轨道不包含相机信息。若没有对应的预设，请随后输入幅宽和侧摆角。</translation>
  </message>
  <message>
   <source>The orbits stay as they were.</source>
   <translation>轨道保持不变。</translation>
  </message>
  <message>
   <source>Orbits updated: {count} of {total}.</source>
   <translation>已更新轨道：{count}/{total}。</translation>
  </message>
  <message>
   <source>Left as they were: {names}.</source>
   <translation>保持不变：{names}。</translation>
  </message>
  <message>
   <source>CelesTrak lacks some: their NORAD id is wrong, or they are no longer in orbit.</source>
   <translation>CelesTrak 缺少部分卫星：其 NORAD 编号有误，或已不在轨。</translation>
  </message>
  <message>
   <source>CelesTrak needs each satellite's NORAD id: enter it under Details.</source>
   <translation>CelesTrak 需要每颗卫星的 NORAD 编号：请在“详情”中输入。</translation>
  </message>
  <message>
   <source>File</source>
   <translation>文件</translation>
  </message>
  <message>
   <source>{source} {days:.0f} d</source>
   <translation>{source} {days:.0f} 天</translation>
  </message>
  <message>
   <source>Design</source>
   <translation>设计</translation>
  </message>
  <message>
   <source>Missing</source>
   <translation>缺失</translation>
  </message>
  <message>
   <source>Invalid</source>
   <translation>无效</translation>
  </message>
  <message>
   <source>Real orbit from {source}, dated {epoch} UTC, {days:.1f} days from the planned dates.</source>
   <translation>来自 {source} 的真实轨道，历元为 {epoch} UTC，距规划日期 {days:.1f} 天。</translation>
  </message>
  <message>
   <source>Pass times and tracks may be off.</source>
   <translation>过境时间和轨迹可能有偏差。</translation>
  </message>
  <message>
   <source>Design orbit: it shows what such a satellite can cover, but not when the real one passes. Update orbits gets the real orbit.</source>
   <translation>设计轨道：可以看出这类卫星能覆盖什么，但不反映真实卫星何时过境。“更新轨道”可获取真实轨道。</translation>
  </message>
  <message>
   <source>It flies at {height:.0f} km, and repeats after {orbits:.0f} orbits in {days} days.</source>
   <translation>飞行高度为 {height:.0f} km，每 {days} 天 {orbits:.0f} 圈回归一次。</translation>
  </message>
  <message>
   <source>No orbit yet. Use Update orbits, paste a TLE, or give an altitude and a local time.</source>
   <translation>还没有轨道。请使用“更新轨道”、粘贴 TLE，或给出轨道高度和地方时。</translation>
  </message>
  <message>
   <source>The orbit cannot be read.</source>
   <translation>无法读取轨道。</translation>
  </message>
  <message>
   <source>becomes agile</source>
   <translation>改为敏捷</translation>
  </message>
  <message>
   <source>keeps its repeat cycle</source>
   <translation>保持回归周期</translation>
  </message>
  <message>
   <source>flies at its real height</source>
   <translation>采用实际高度</translation>
  </message>
  <message>
   <source>looks at its real angle</source>
   <translation>采用实际视角</translation>
  </message>
  <message>
   <source>keeps to its product's width</source>
   <translation>不超过产品幅宽</translation>
  </message>
  <message>
   <source>Choose a raster</source>
   <translation>选择栅格</translation>
  </message>
  <message>
   <source>Table file</source>
   <translation>表格文件</translation>
  </message>
  <message>
   <source>Raster layer</source>
   <translation>栅格图层</translation>
  </message>
  <message>
   <source>Open-Meteo forecast</source>
   <translation>Open-Meteo 预报</translation>
  </message>
  <message>
   <source>One percentage</source>
   <translation>单一百分比</translation>
  </message>
  <message>
   <source>With clouds, the target applies to the coverage expected to be clear.</source>
   <translation>考虑云量时，目标针对的是预期无云覆盖率。</translation>
  </message>
  <message>
   <source>Give the chance of cloud.</source>
   <translation>请输入有云概率。</translation>
  </message>
  <message>
   <source>Choose the cloud raster.</source>
   <translation>请选择云量栅格。</translation>
  </message>
  <message>
   <source>Band</source>
   <translation>波段</translation>
  </message>
  <message>
   <source>Its own unit</source>
   <translation>自带单位</translation>
  </message>
  <message>
   <source>Sea level</source>
   <translation>海平面</translation>
  </message>
  <message>
   <source>One mean height</source>
   <translation>单一平均高程</translation>
  </message>
  <message>
   <source>On high ground, strips are narrower and lie nearer the track than at sea level.</source>
   <translation>在高地上，条带比在海平面上更窄，也更靠近星下点轨迹。</translation>
  </message>
  <message>
   <source>Give the mean height of the ground.</source>
   <translation>请输入地面平均高程。</translation>
  </message>
  <message>
   <source>Choose the terrain raster.</source>
   <translation>请选择地形栅格。</translation>
  </message>
  <message>
   <source>Columns time_utc, lon, lat and cloud_pct, on a regular grid.</source>
   <translation>包含 time_utc、lon、lat 和 cloud_pct 列，且位于规则网格上。</translation>
  </message>
  <message>
   <source>Say what the table's columns are.</source>
   <translation>说明表格各列的含义。</translation>
  </message>
  <message>
   <source>Columns…</source>
   <translation>列…</translation>
  </message>
  <message>
   <source>Choose the cloud file.</source>
   <translation>请选择云量文件。</translation>
  </message>
  <message>
   <source>{source} is not a table. Add it to the project, and choose it as a cloud raster.</source>
   <translation>{source} 不是表格。请把它加入工程，再选作云量栅格。</translation>
  </message>
  <message>
   <source>A cloud forecast needs a start and an end.</source>
   <translation>云量预报需要开始和结束时间。</translation>
  </message>
  <message>
   <source>Fraction (0–1)</source>
   <translation>比例（0–1）</translation>
  </message>
  <message>
   <source>Oktas (0–8)</source>
   <translation>八分量（0–8）</translation>
  </message>
  <message>
   <source>Tenths (0–10)</source>
   <translation>十分量（0–10）</translation>
  </message>
  <message>
   <source>Columns of {source}</source>
   <translation>{source} 的列</translation>
  </message>
  <message>
   <source>Say what each column holds, and in what unit. The file is not changed.</source>
   <translation>请说明每列的内容及其单位。文件不会被修改。</translation>
  </message>
  <message>
   <source>Read the table</source>
   <translation>读取表格</translation>
  </message>
  <message>
   <source>Meaning</source>
   <translation>含义</translation>
  </message>
  <message>
   <source>Unit</source>
   <translation>单位</translation>
  </message>
  <message>
   <source>As written</source>
   <translation>按原样</translation>
  </message>
  <message>
   <source>money</source>
   <translation>货币</translation>
  </message>
  <message>
   <source>Choose a meaning for each marked column.</source>
   <translation>请为每个标出的列选择含义。</translation>
  </message>
  <message>
   <source>Choose the unit of the marked column.</source>
   <translation>请为标出的列选择单位。</translation>
  </message>
  <message>
   <source>Two columns mean “{name}”.</source>
   <translation>有两列都表示“{name}”。</translation>
  </message>
  <message>
   <source>Add {source} to the project as any other layer, then choose it from the list.</source>
   <translation>请像其他图层一样把 {source} 加入工程，再从列表中选择它。</translation>
  </message>
  <message>
   <source>{place}: QGIS does not show this placemark as it is written, so it was read from the KML file.</source>
   <translation>{place}：QGIS 没有按原样显示这个地标，因此已从 KML 文件中读取。</translation>
  </message>
  <message>
   <source>Coordinate reference system of “{layer}”</source>
   <translation>“{layer}”的坐标参照系</translation>
  </message>
  <message>
   <source>QGIS could not use the login {id}. Check it under Settings, Options, Authentication.</source>
   <translation>QGIS 无法使用登录信息 {id}。请在“设置 ▸ 选项 ▸ 认证”中检查。</translation>
  </message>
  <message>
   <source>it took too long</source>
   <translation>请求超时</translation>
  </message>
  <message>
   <source>No answer from {host}: {reason}. Check the connection and QGIS's proxy settings.</source>
   <translation>{host} 没有响应：{reason}。请检查网络连接和 QGIS 的代理设置。</translation>
  </message>
  <message>
   <source>The layer “{layer}” has no coordinate reference system. Set its CRS, then plan again.</source>
   <translation>图层“{layer}”没有坐标参照系。请设置后重新规划。</translation>
  </message>
  <message>
   <source>The layer's CRS cannot be converted to longitude and latitude.</source>
   <translation>图层的坐标参照系无法转换为经纬度。</translation>
  </message>
  <message>
   <source>The layer “{layer}” has no values to read. Use a raster file, not a map service.</source>
   <translation>图层“{layer}”没有可读取的数值。请使用栅格文件，而不是地图服务。</translation>
  </message>
  <message>
   <source>The layer “{layer}” cannot be read. Repair its data source.</source>
   <translation>无法读取图层“{layer}”。请修复其数据源。</translation>
  </message>
  <message>
   <source>The layer “{layer}” has no geometry.</source>
   <translation>图层“{layer}”没有几何。</translation>
  </message>
  <message>
   <source>The layer “{layer}” has no field “{field}”.</source>
   <translation>图层“{layer}”没有字段“{field}”。</translation>
  </message>
  <message>
   <source>Some of the chosen features are no longer in “{layer}”. Select the region again.</source>
   <translation>所选的部分要素已不在“{layer}”中。请重新选择区域。</translation>
  </message>
  <message>
   <source>The polygon is broken. Run QGIS's Fix Geometries on the layer.</source>
   <translation>多边形已损坏。请对该图层运行 QGIS 的“修正几何图形”。</translation>
  </message>
  <message>
   <source>Drawn region</source>
   <translation>绘制的区域</translation>
  </message>
  <message>
   <source>Typed region</source>
   <translation>输入的区域</translation>
  </message>
  <message>
   <source>Map extent</source>
   <translation>地图范围</translation>
  </message>
  <message>
   <source>Sichuan</source>
   <translation>四川</translation>
  </message>
  <message>
   <source>{name} holds no ground.</source>
   <translation>{name}内没有地面。</translation>
  </message>
  <message>
   <source>World map</source>
   <translation>世界地图</translation>
  </message>
  <message>
   <source>Tables and shapes</source>
   <translation>表格和图形</translation>
  </message>
  <message>
   <source>Tables</source>
   <translation>表格</translation>
  </message>
  <message>
   <source>All files</source>
   <translation>所有文件</translation>
  </message>
  <message>
   <source>{source} has {count} rows, too many for a satellite table.</source>
   <translation>{source} 有 {count} 行，作为卫星表过多。</translation>
  </message>
  <message>
   <source>{source}: the field {field} is cut short, and was read as max_imaging_s_per_orbit.</source>
   <translation>{source}：字段 {field} 被截断，已按 max_imaging_s_per_orbit 读取。</translation>
  </message>
  <message>
   <source>Reading the table</source>
   <translation>正在读取表格</translation>
  </message>
  <message>
   <source>More tiles: {count}</source>
   <translation>更多分幅：{count}</translation>
  </message>
  <message>
   <source>Show every message in full</source>
   <translation>完整显示所有消息</translation>
  </message>
  <message>
   <source>More</source>
   <translation>更多</translation>
  </message>
  <message>
   <source>Messages</source>
   <translation>消息</translation>
  </message>
  <message>
   <source>Close</source>
   <translation>关闭</translation>
  </message>
  <message>
   <source>Strip Planner failed unexpectedly ({error}). The Log Messages panel has the details.</source>
   <translation>Strip Planner 意外出错（{error}）。详情见“日志消息”面板。</translation>
  </message>
  <message>
   <source>{title} ({count} set)</source>
   <translation>{title}（已设 {count} 项）</translation>
  </message>
 </context>
</TS>
