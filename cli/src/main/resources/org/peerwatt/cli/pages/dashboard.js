const element = (id) => document.getElementById(id);
const say = (id, text) => (element(id).textContent = text);
let member = null;

/** Formats times as the market's clock shows them, wherever the browser is. */
function marketClock(status) {
  const offset = /([+-])(\d\d):(\d\d)$/.exec(status.timezone);
  const shift = offset ? `${offset[1]}1` * (offset[2] * 60 + +offset[3]) * 60e3 : 0;
  const format = new Intl.DateTimeFormat('en-GB', {
    timeZone: offset || status.timezone === 'Z' ? 'UTC' : status.timezone,
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
    second: status.slot_seconds % 60 ? '2-digit' : undefined,
  });
  return (time) => format.format(Date.parse(time) + shift);
}

/** Each slot's prices by their stage, in the order of the slots. */
function priceSlots(view) {
  const slots = new Map();
  view.prices.forEach((price) => slots.set(price.start, { ...slots.get(price.start), any: price, [price.stage]: price }));
  return [...slots.values()];
}

function showPrices(view, clock) {
  const slots = priceSlots(view);
  const series = (name, colour, stage, field, more) =>
    line(name, colour, slots.map((slot) => units(slot[stage]?.[`${field}_price_micros_per_kwh`])), { step: 'middle', ...more });
  const dots = { showSymbol: true, showAllSymbol: true, symbol: 'circle', symbolSize: 3 };
  plot('prices', slots.map((slot) => clock(slot.any.start)), `${view.status.currency}/kWh`, [
    series('Grid import', colours.grey, 'any', 'import'),
    series('Grid export', '#cfd6dc', 'any', 'export'),
    ...(view.status.basis === 'controlled'
      ? [series('Forward', colours.blue, 'forward', 'sell', dots), series('Closing', colours.orange, 'closing', 'sell', dots)]
      : [series('Local', colours.blue, 'single', 'sell', dots)]),
  ]);
}

/** The latest slot's price over all of its stages so far, weighted by volume; null if nothing traded. */
function latestPrice(view) {
  const { start } = view.prices.at(-1);
  const stages = view.prices.filter((price) => price.start === start && price.volume_wh > 0);
  const total = (pick) => stages.reduce((sum, price) => sum + pick(price) * price.volume_wh, 0);
  return stages.length ? total((price) => price.sell_price_micros_per_kwh) / total(() => 1) : null;
}

const conditions = {
  silent: 'It sends nothing, so its slots are not billed on readings.',
  stuck: 'It has shown the very same energy, or none, for a day or more.',
  estimated: 'It leaves part of a slot open, or sends estimates.',
  'held-back': "It sent a value that is in doubt. See 'peerwatt tail rejected'.",
};

function showHealth({ status }, clock) {
  const words = (condition) => condition.replaceAll('-', ' ');
  const counts = Object.entries(status.meter_conditions);
  const troubled = counts.reduce((sum, [, count]) => sum + count, 0);
  const settled = status.next_to_settle !== status.first_slot;
  const summary = troubled ? counts.map(([condition, count]) => `${count} ${words(condition)}`).join(', ') : 'all sound';
  say('health-title', settled ? `Meters in the latest slot: ${summary}` : 'Meters: no slot has settled yet');
  say('health-note', [
    troubled > status.troubled_meters.length && `The ${status.troubled_meters.length} that have been so for longest are listed.`,
    status.imbalance_wh > 0 && `Load meters and the other meters have disagreed by ${fixed(kwh(status.imbalance_wh), 1)} kWh in all.`,
    status.next_reclear && 'Late readings are waiting for their slots to be cleared again.',
  ].filter(Boolean).join(' '));
  element('health-box').classList.toggle('troubled', troubled > 0);
  element('health-table').hidden = !troubled;
  const rows = status.troubled_meters.map((meter) => [meter.participant, words(meter.condition), clock(meter.since), conditions[meter.condition] ?? '']);
  const body = element('health');
  // Left alone while it is the same, so that a name can be selected.
  if (body.textContent !== rows.flat().join('')) {
    body.replaceChildren();
    for (const cells of rows) {
      const row = body.insertRow();
      cells.forEach((text) => Object.assign(row.insertCell(), { className: 'text', textContent: text }));
    }
  }
}

const byStart = (records) => new Map(records.map((record) => [record.start, record]));

function showInstructions(view, clock) {
  const told = view.instructions;
  element('battery-box').hidden = element('connection-box').hidden = !told.length;
  if (!told.length) {
    return;
  }
  say('battery-title', `Battery of ${view.member}, instructed against measured`);
  say('connection-title', `Connection of ${view.member}, instructed against measured`);
  const statements = byStart(view.statements);
  const measured = (pick) =>
    told.map((rule) => {
      const statement = statements.get(rule.start);
      return statement?.quality.toLowerCase() === 'measured' ? kwh(pick(statement.flows, rule)) : null;
    });
  const asked = (flows, rule) => Math.max(rule.min_charge_wh, Math.min(rule.max_charge_wh, rule.grid_wh + flows.generation_wh - flows.load_wh));
  const thin = { step: 'middle', lineStyle: { width: 1.2 } };
  const limit = (field) =>
    line('Instructed range', colours.grey, told.map((rule) => kwh(rule[field])), { step: 'middle', lineStyle: { width: 1, type: 'dashed' } });
  const labels = told.map((rule) => clock(rule.start));
  plot('battery', labels, 'kWh', [
    limit('min_charge_wh'),
    limit('max_charge_wh'),
    bars('Measured', colours.green, measured((flows) => flows.charge_wh - flows.discharge_wh)),
    line('Instructed, at the real load', colours.ink, measured(asked), thin),
  ]);
  plot('connection', labels, 'kWh', [
    bars('Measured', colours.sky, measured((flows) => flows.import_wh + flows.bought_wh - flows.export_wh - flows.sold_wh)),
    line('Instructed target', colours.ink, told.map((rule) => kwh(rule.grid_wh)), thin),
  ]);
}

function showLimits({ totals, flows, status }, clock) {
  element('limit-box').hidden = !totals.some((slot) => slot.import_limit_w != null || slot.export_limit_w != null);
  if (element('limit-box').hidden) {
    return;
  }
  const latest = byStart(flows);
  const hours = status.slot_seconds / 3600;
  const watts = totals.map((slot) => {
    const { importWh, exportWh } = latest.get(slot.start).flows;
    return (importWh - exportWh) / hours;
  });
  const over = totals.filter((slot, i) => watts[i] > (slot.import_limit_w ?? Infinity) || -watts[i] > (slot.export_limit_w ?? Infinity));
  say('limit-title', `Shared connection: peak ${fixed(kwh(Math.max(0, ...watts)), 1)} kW, and ${over.length} of the last ${totals.length} slots over the limit`);
  const limit = (field, sign) =>
    line('Limit', colours.red, totals.map((slot) => (slot[field] == null ? null : sign * kwh(slot[field]))), { step: 'middle' });
  plot('limit', totals.map((slot) => clock(slot.start)), 'kW', [
    bars('Import less export', colours.grey, watts.map(kwh)),
    limit('import_limit_w', 1),
    limit('export_limit_w', -1),
  ]);
}

function showPairs(view) {
  // A member may both sell and buy, so each side has nodes of its own.
  const links = view.pairs.map(([seller, buyer, wh]) => ({ source: `s${seller}`, target: `b${buyer}`, value: kwh(wh) }));
  const names = [...new Set(links.flatMap((link) => [link.source, link.target]))].sort();
  const node = (name) => ({
    name,
    itemStyle: { color: name[0] === 's' ? colours.orange : colours.blue },
    label: { position: name[0] === 's' ? 'left' : 'right' },
  });
  draw('pairs', {
    title: { show: !links.length, text: 'Nothing traded in these slots.', left: 'center', top: 'middle', textStyle: { fontSize: 13, fontWeight: 400 } },
    tooltip: {
      trigger: 'item',
      formatter: ({ data, value }) =>
        `${data.source ? `${data.source.slice(1)} to ${data.target.slice(1)}` : data.name.slice(1)}: ${fixed(value, 1)} kWh`,
    },
    series: links.length
      ? [{
          type: 'sankey', left: 95, right: 95, top: 8, bottom: 8, nodeWidth: 8, nodeGap: Math.min(11, 170 / names.length * 1.6), layoutIterations: 0, draggable: false,
          data: names.map(node),
          links,
          lineStyle: { color: 'gradient', opacity: 0.3 },
          label: { formatter: ({ name }) => name.slice(1), fontSize: 11, width: 88, overflow: 'truncate' },
        }]
      : [],
  });
}

function showMember(view, clock) {
  say('member-title', `Battery, trades and queues of ${view.member}`);
  const statements = byStart(view.statements);
  // A slot that has not settled yet shows its plan.
  const energies = (pick) => view.points.map((point) => kwh(pick(statements.get(point.start)?.flows ?? point.planned)));
  const queues = Object.keys(view.points.at(-1)?.queues ?? {});
  const palette = [colours.red, colours.pink, colours.sky, colours.ink];
  const queue = (name, index) => {
    const energy = name.endsWith('_wh');
    return line(
      name.replace(/_wh$/, '').replaceAll('_', ' '),
      palette[index % palette.length],
      view.points.map((point) => (energy ? kwh(point.queues[name]) : point.queues[name])),
      { yAxisIndex: energy ? 0 : 1, lineStyle: { width: 1 } },
    );
  };
  draw('member', {
    xAxis: { type: 'category', data: view.points.map((point) => clock(point.start)) },
    yAxis: [valueAxis('kWh'), { type: 'value', splitLine: { show: false } }],
    series: [
      line('Battery', colours.green, energies((flows) => flows.stored_wh), { areaStyle: { opacity: 0.15 } }),
      bars('Bought less sold', colours.blue, energies((flows) => flows.bought_wh - flows.sold_wh)),
      ...queues.map(queue),
    ],
  });
}

function showPackets(view, clock) {
  element('packets-box').hidden = !view.packets.length;
  if (!view.packets.length) {
    return;
  }
  const packets = view.packets.flatMap((part) => part.packets);
  const channels = Math.max(...packets.map((packet) => packet.channel));
  say('packets-title', `Packets by channel, ${clock(view.packets[0].start)}`);
  const block = ({ dataIndex }, api) => {
    const packet = packets[dataIndex];
    const [x, y] = api.coord([packet.first_tick, packet.channel - 1]);
    const [width, height] = api.size([packet.ticks, 1]);
    return {
      type: 'rect',
      shape: { x, y: y - height * 0.35, width: Math.max(1, width - 1), height: height * 0.7 },
      style: { fill: packet.seller === 'grid' ? colours.grey : colours.blue },
      textContent: { style: { text: `${packet.seller}\nto ${packet.buyer}`, fill: '#fff', fontSize: 11 }, ignore: width < 80 },
      textConfig: { position: 'inside' },
    };
  };
  draw('packets', {
    tooltip: {
      trigger: 'item',
      formatter: ({ dataIndex: i }) => `${packets[i].seller} to ${packets[i].buyer}: ${kwh(packets[i].power_w)} kW`,
    },
    xAxis: { type: 'value', name: 'tick', nameLocation: 'middle', nameGap: 24, minInterval: 1 },
    yAxis: { type: 'category', inverse: true, data: Array.from({ length: channels }, (_, i) => `Channel ${i + 1}`) },
    series: [{
      type: 'custom',
      renderItem: block,
      encode: { x: [0, 1], y: 2 },
      data: packets.map((packet) => [packet.first_tick, packet.first_tick + packet.ticks, packet.channel - 1]),
    }],
  });
}

function showPlan({ plan, status }, clock) {
  element('plan-box').hidden = !plan?.members.length;
  if (element('plan-box').hidden) {
    return;
  }
  const total = (pick) => plan.members.reduce((sum, one) => sum + pick(one), 0);
  const saving = units(total((one) => one.cost_alone_micros - one.schedule_cost_micros));
  say('plan-title', `Plan for ${plan.day}: saves ${fixed(saving, 2)} ${status.currency}, agreed in ${plan.rounds} rounds`);
  const byPeriod = (pick) => plan.period_slots.map((_, t) => kwh(total((one) => pick(one.periods[t]))));
  const sum = (items, pick) => items.reduce((all, item) => all + pick(item), 0);
  const starts = plan.period_slots.map((_, t) =>
    clock(new Date(Date.parse(plan.start) + t * plan.period_slots[0] * status.slot_seconds * 1e3).toISOString()));
  plot('plan', starts, 'kWh a slot', [
    bars('Sun and wind', colours.orange, byPeriod((p) => p.generation_wh - p.curtailed_wh), 'plan'),
    bars('Generators', colours.red, byPeriod((p) => sum(p.generators, (g) => g.output_wh)), 'plan'),
    bars('Batteries', colours.green, byPeriod((p) => -p.battery_wh), 'plan'),
    bars('Grid', colours.grey, byPeriod((p) => p.grid_wh), 'plan'),
    line('Load', colours.ink, byPeriod((p) => p.load_wh)),
    line('Over links', colours.blue, byPeriod((p) => sum(p.converters, (end) => Math.max(0, end.injected_wh)))),
    line('Upward reserve', colours.pink, byPeriod((p) => p.battery_up_wh + sum(p.generators, (g) => g.up_wh))),
  ]);
}

function showMembers(view) {
  const { participants, currency } = view.status;
  say('members-title', `Members${participants > view.members.length ? `, the first ${view.members.length} of ${participants}` : ''}, in ${currency}`);
  const body = element('members');
  // Rows are kept and only their text changes, so that a click or the focus is not lost.
  while (body.rows.length > view.members.length) {
    body.deleteRow(-1);
  }
  view.members.forEach((one, index) => {
    const row = body.rows[index] ?? newRow(body);
    const queues = Object.entries(one.latest.queues ?? {}).map(([name, level]) => `${name} ${level.toLocaleString('en')}`);
    row.className = one.id === view.member ? 'chosen' : '';
    row.querySelector('button').textContent = one.id;
    [fixed(units(one.cost), 2), fixed(units(one.alone - one.cost), 2), fixed(kwh(one.stored_wh), 1), queues.join(', ')]
      .forEach((text, cell) => (row.cells[cell + 1].textContent = text));
  });
}

function newRow(body) {
  const row = body.insertRow();
  ['text', '', '', '', 'text muted'].forEach((style) => (row.insertCell().className = style));
  const button = row.cells[0].appendChild(document.createElement('button'));
  button.onclick = () => {
    member = button.textContent;
    element('member').scrollIntoView({ block: 'nearest' });
  };
  return row;
}

function show(view) {
  const { status } = view;
  const clock = marketClock(status);
  const price = latestPrice(view);
  say('time', clock(view.prices.at(-1).start));
  say('price', price == null ? 'No trade' : `${fixed(units(price), 3)} ${status.currency}`);
  say('traded', `${fixed(kwh(view.traded), 1)} kWh`);
  say('cost', `${fixed(units(view.cost), 2)} ${status.currency}`);
  say('saved', `${fixed(units(view.alone - view.cost), 2)} ${status.currency}`);
  element('what-if').hidden = status.basis !== 'metered' || !view.totals.some((slot) => slot.flows.charge_wh + slot.flows.discharge_wh > 0);
  showHealth(view, clock);
  showPrices(view, clock);
  plot('flows', view.flows.map((slot) => clock(slot.start)), 'kWh', energySeries(view.flows.map((slot) => inKwh(slot.flows))));
  showPairs(view);
  showMember(view, clock);
  showInstructions(view, clock);
  showLimits(view, clock);
  showPackets(view, clock);
  showPlan(view, clock);
  showMembers(view);
}

async function get(path) {
  const response = await fetch(new URL(path, location.origin + location.pathname), { signal: AbortSignal.timeout(10e3) });
  const body = await response.json();
  if (!response.ok) {
    throw new Error(body.error);
  }
  return body;
}

/** Redraws the page, and gives what the reader should be told, if anything. */
async function refresh() {
  const markets = (await get('api/markets')).map((status) => status.market);
  const chooser = element('market');
  if (markets.join('\n') !== [...chooser.options].map((option) => option.value).join('\n')) {
    const chosen = chooser.value || new URLSearchParams(location.search).get('market');
    chooser.replaceChildren(...markets.map((market) => new Option(market, market, false, market === chosen)));
  }
  element('chooser').hidden = !markets.length;
  if (!markets.length) {
    return "No market yet. Start one with 'peerwatt define' or 'peerwatt replay'.";
  }
  const view = await get(`dashboard/${encodeURIComponent(chooser.value)}?${new URLSearchParams({ member: member ?? '' })}`);
  const { status } = view;
  say('about', `${status.participants} members · ${status.mechanism} · ${status.basis} basis · ${status.timezone}`);
  const empty = !view.prices.length || !view.members.length;
  document.querySelector('main').hidden = empty;
  if (!empty) {
    show(view);
  }
  return view.loading ? 'Reading the results so far…' : empty ? 'No slot has cleared yet.' : '';
}

async function loop() {
  const notice = await refresh().catch((error) =>
    error.name === 'Error' ? error.message : 'Disconnected from Peerwatt. These figures may be old. Trying again…',
  );
  say('notice', notice);
  element('notice').hidden = !notice;
  setTimeout(loop, 700);
}

loop();
