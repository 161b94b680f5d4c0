// Every other line is dashed, so that one which lies on another still shows.
for (const chart of data.charts) {
  const few = chart.labels.length <= 20;
  draw(chart.id, {
    grid: { left: 22, right: 20, top: 30, bottom: 54, containLabel: true },
    xAxis: { type: 'category', data: chart.labels, name: chart.axis, nameLocation: 'middle', nameGap: 26 },
    yAxis: { ...valueAxis(chart.unit), scale: true },
    series: Object.entries(chart.series).map(([name, values], index) =>
      line(name, undefined, values, { showSymbol: few, symbolSize: 5, lineStyle: { width: 2, type: index % 2 ? [5, 3] : 'solid' } }),
    ),
  });
}
