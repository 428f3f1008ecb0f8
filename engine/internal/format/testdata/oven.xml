<?xml version="1.0" encoding="ISO-8859-1"?>
<Automata name="Kitchen" major="0" minor="9">
  <Automaton name="Oven" type="Plant">
    <Events>
      <Event id="3" label="heat-up"/>
      <Event id="0" label="prêt" controllable="false"/>
      <Event id="open"/>
      <Event id="1" label="clean"/>
    </Events>
    <States>
      <State id="-1" name="cold" initial="true" accepting="true"/>
      <State id="0" name="heating"/>
      <State id="1" name="doré"/>
    </States>
    <Transitions>
      <Transition source="-1" dest="0" event="3"/>
      <Transition source="0" dest="1" event="0"/>
      <Transition source="1" dest="-1" event="open"/>
    </Transitions>
  </Automaton>
</Automata>
