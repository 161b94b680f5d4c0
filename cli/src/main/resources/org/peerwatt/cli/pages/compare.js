/** Draws a bar for each row of the ranking, the cheapest on top. */
function ranking(id, series) {
  const element = document.getElementById(id);
  element.style.height = `${Math.max(260, 26 * data.rows.length + 70)}px`;
  draw(id, {
    xAxis: { ...valueAxis(''), splitNumber: 3 },
    yAxis: {
      type: 'category',
      inverse: true,
      data: data.rows.map((row) => (data.swept ? `${row.setting}: ${marked(row)}` : marked(row))),
      axisLabel: { interval: 0, fontSize: 11, width: element.clientWidth * 0.48, overflow: 'truncate' },
      axisLine: { onZero: false },
    },
    series,
  });
}

/** One figure of each row. A what-if is drawn pale. */
const column = (key) => data.rows.map((row) => ({ value: units(row[key]), itemStyle: { opacity: row.real ? 1 : 0.4 } }));
const marked = (row) => (row.real ? row.name : `what-if: ${row.name}`);

if (data.swept) {
  const settings = [...new Set(data.rows.map((row) => row.setting))];
  const costs = [...new Set(data.rows.map(marked))].map((name) =>
    line(name, undefined, settings.map((setting) => units(data.rows.find((row) => marked(row) === name && row.setting === setting)?.cost)), { showSymbol: true }),
  );
  const bound = line('what-if: perfect foresight', colours.grey, settings.map((setting) => units(data.bounds[setting])));
  plot('cost', settings, data.currency, Object.keys(data.bounds).length ? [...costs, bound] : costs);
} else {
  const bound = { symbol: 'none', lineStyle: { color: colours.ink }, label: { formatter: 'Perfect foresight', position: 'start' }, data: [{ xAxis: units(data.bounds['']) }] };
  ranking('cost', [{ ...bars(`Cost, ${data.currency}`, colours.blue, column('cost')), ...('' in data.bounds && { markLine: bound }) }]);
}
ranking('saving', [bars('Battery strategy', colours.green, column('strategy'), 'saving'), bars('Trading', colours.blue, column('trading'), 'saving')]);
