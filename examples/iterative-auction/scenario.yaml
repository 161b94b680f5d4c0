description: Twenty solar sellers with storage and twenty buyers trade for a sunny week, as in Zhang, Wang and Yang 2020.
seed: 1
start: 2016-02-01
days: 7
climate: {latitude: 42, sunshine: 0.9}
# The paper uses the UMass Smart* data; ours is generated in its place. The sizes are fitted to what
# its buyers pay and its sellers earn without storage.
groups:
  - participants: seller-*
    generation: {kind: solar, rated_kw: 1112}
  - participants: buyer-*
    load: {kind: residential, daily_kwh: 2874}
