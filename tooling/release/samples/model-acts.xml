<?xml version="1.0" encoding="UTF-8"?>
<System name="Shop">
  <Parameters>
    <Parameter id="0" name="pay" type="1"><values><value>card</value><value>cash</value></values></Parameter>
    <Parameter id="1" name="items" type="0"><values><value>1</value><value>5</value></values></Parameter>
  </Parameters>
  <Constraints><Constraint text="pay = &quot;cash&quot; =&gt; items &lt; 5" /></Constraints>
</System>
