<?xml version="1.0" encoding="UTF-8"?>
<feed>
<entry><link rel="self" href="/p"/><UsagePoint><ServiceCategory><kind>0</kind></ServiceCategory></UsagePoint></entry>
<entry><link rel="self" href="/p/m"/><link rel="related" href="/t"/><MeterReading/></entry>
<entry><link rel="self" href="/t"/><ReadingType><accumulationBehaviour>4</accumulationBehaviour><commodity>1</commodity>
<flowDirection>1</flowDirection><intervalLength>3600</intervalLength><powerOfTenMultiplier>0</powerOfTenMultiplier><uom>72</uom></ReadingType></entry>
<entry><link rel="up" href="/p/m/b"/><IntervalBlock><interval><start>1750420800</start></interval>
<IntervalReading><timePeriod><duration>3600</duration><start>1750420800</start></timePeriod><value>900</value></IntervalReading>
<IntervalReading><ReadingQuality><quality>8</quality></ReadingQuality><value>300</value></IntervalReading>
</IntervalBlock></entry>
</feed>
