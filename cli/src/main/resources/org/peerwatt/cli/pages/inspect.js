const clock = (minutes) => new Date(minutes * 60e3).toISOString().slice(11, 16);
const channelColours = { generation: colours.orange, export: colours.orange, price: colours.green };

function drawSeries(series, index) {
  const colour = channelColours[series.channel] ?? colours.blue;
  draw(`day-${index}`, {
    grid: { left: 22, right: 20, top: 30, bottom: 8, containLabel: true },
    legend: { show: false },
    xAxis: { type: 'category', data: series.averageDay.map((_, quarter) => clock(quarter * 15)), axisLabel: { interval: 11, hideOverlap: true } },
    yAxis: valueAxis(series.unit),
    series: [{ ...bars(series.unit, colour, series.averageDay), barCategoryGap: 0 }],
  });

  // A column for each day and a row for each hour. An hour with no value stays grey.
  const first = Date.parse(series.firstDay);
  const days = Array.from({ length: series.hours.length / 24 }, (_, day) => new Date(first + day * 864e5).toISOString().slice(0, 10));
  const cells = series.hours.flatMap((value, hour) => (value == null ? [] : [[Math.floor(hour / 24), hour % 24, value]]));
  // One spike must not take all the colour.
  const sorted = cells.map((cell) => cell[2]).sort((a, b) => a - b);
  const low = Math.min(0, sorted[Math.floor(sorted.length * 0.005)]);
  const high = [sorted[Math.floor(sorted.length * 0.995)], sorted.at(-1), low + 1].find((value) => value > low);
  draw(`calendar-${index}`, {
    grid: { left: 8, right: 84, top: 10, bottom: 8, containLabel: true, show: true, backgroundColor: '#c5ccd3', borderWidth: 0 },
    legend: { show: false },
    xAxis: { type: 'category', data: days },
    yAxis: { type: 'category', inverse: true, data: Array.from({ length: 24 }, (_, hour) => clock(hour * 60)), axisLabel: { interval: 2 } },
    visualMap: {
      min: low,
      max: high,
      precision: 3,
      right: 0,
      top: 'middle',
      itemWidth: 10,
      textStyle: { lineHeight: 15 },
      text: [`${high} ${series.unit}`.replace(' ', '\n'), `${low}`],
      inRange: { color: ['#fff', colour, colours.ink] },
    },
    tooltip: { trigger: 'item', formatter: ({ value: [day, hour, value] }) => `${days[day]} ${clock(hour * 60)}\n${value} ${series.unit}` },
    series: [{ type: 'heatmap', data: cells, progressive: 0 }],
  });
}

// A year's calendar has 8,760 cells, so all but the first few wait until they come into view.
const waiting = new Set(data.series.keys());
const show = (index) => waiting.delete(index) && drawSeries(data.series[index], index);
data.series.forEach((_, index) => {
  if (index < 6) {
    show(index);
  }
  new IntersectionObserver((seen) => seen.some((one) => one.isIntersecting) && show(index), { rootMargin: '600px' })
    .observe(document.getElementById(`day-${index}`));
});
addEventListener('beforeprint', () => [...waiting].forEach(show));
