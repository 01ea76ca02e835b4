<?xml version="1.0"?>
<!-- A made-up sprinkler system. It fails when neither the electric nor the diesel pump delivers. -->
<opsa-mef>
  <define-fault-tree name="Sprinkler">
    <define-gate name="no_water">
      <or>
        <basic-event name="tank_empty"/>
        <gate name="no_pump"/>
      </or>
    </define-gate>
    <define-gate name="no_pump">
      <and>
        <gate name="electric_fails"/>
        <gate name="diesel_fails"/>
      </and>
    </define-gate>
    <define-gate name="electric_fails">
      <or>
        <basic-event name="motor"/>
        <gate name="no_signal"/>
        <and>
          <basic-event name="grid"/>
          <basic-event name="generator"/>
        </and>
      </or>
    </define-gate>
    <define-gate name="diesel_fails">
      <or>
        <basic-event name="engine"/>
        <basic-event name="fuel"/>
        <gate name="no_signal"/>
        <atleast min="2">
          <basic-event name="battery1"/>
          <basic-event name="battery2"/>
          <basic-event name="battery3"/>
        </atleast>
      </or>
    </define-gate>
    <define-gate name="no_signal">
      <and>
        <basic-event name="sensor"/>
        <basic-event name="operator"/>
      </and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="tank_empty"><float value="0.0001"/></define-basic-event>
    <define-basic-event name="motor"><float value="0.01"/></define-basic-event>
    <define-basic-event name="grid"><float value="0.05"/></define-basic-event>
    <define-basic-event name="generator"><float value="0.03"/></define-basic-event>
    <define-basic-event name="engine"><float value="0.04"/></define-basic-event>
    <define-basic-event name="fuel"><float value="0.005"/></define-basic-event>
    <define-basic-event name="battery1"><float value="0.02"/></define-basic-event>
    <define-basic-event name="battery2"><float value="0.02"/></define-basic-event>
    <define-basic-event name="battery3"><float value="0.02"/></define-basic-event>
    <define-basic-event name="sensor"><float value="0.002"/></define-basic-event>
    <define-basic-event name="operator"><float value="0.1"/></define-basic-event>
  </model-data>
</opsa-mef>
