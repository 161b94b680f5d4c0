description: Ten solar microgrids trade over lossy lines for 90 days, as in Zhu and others 2022.
seed: 1
start: 2022-01-01
days: 90
climate: {latitude: -26, sunshine: 1}
# The daily means are those of the paper's Table 1. The sunshine, and the 20% of each load that
# follows business hours, are fitted to its costs and its curtailment without trading.
groups:
  - participants: mg-1
    load: [{kind: residential, daily_kwh: 32128}, {kind: commercial, daily_kwh: 8032}]
    generation: {kind: solar, daily_kwh: 37210}
  - participants: mg-2
    load: [{kind: residential, daily_kwh: 30560}, {kind: commercial, daily_kwh: 7640}]
    generation: {kind: solar, daily_kwh: 37310}
  - participants: mg-3
    load: [{kind: residential, daily_kwh: 38128}, {kind: commercial, daily_kwh: 9532}]
    generation: {kind: solar, daily_kwh: 73290}
  - participants: mg-4
    load: [{kind: residential, daily_kwh: 25944}, {kind: commercial, daily_kwh: 6486}]
    generation: {kind: solar, daily_kwh: 21300}
  - participants: mg-5
    load: [{kind: residential, daily_kwh: 37456}, {kind: commercial, daily_kwh: 9364}]
    generation: {kind: solar, daily_kwh: 73390}
  - participants: mg-6
    load: [{kind: residential, daily_kwh: 37080}, {kind: commercial, daily_kwh: 9270}]
    generation: {kind: solar, daily_kwh: 73570}
  - participants: mg-7
    load: [{kind: residential, daily_kwh: 25224}, {kind: commercial, daily_kwh: 6306}]
    generation: {kind: solar, daily_kwh: 21350}
  - participants: mg-8
    load: [{kind: residential, daily_kwh: 25416}, {kind: commercial, daily_kwh: 6354}]
    generation: {kind: solar, daily_kwh: 21500}
  - participants: mg-9
    load: [{kind: residential, daily_kwh: 38208}, {kind: commercial, daily_kwh: 9552}]
    generation: {kind: solar, daily_kwh: 73390}
  - participants: mg-10
    load: [{kind: residential, daily_kwh: 31152}, {kind: commercial, daily_kwh: 7788}]
    generation: {kind: solar, daily_kwh: 37000}
