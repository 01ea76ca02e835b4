<?xml version="1.0"?>
<!-- An invented plant. It loses cooling when both trains fail, and both need the same power. -->
<opsa-mef>
  <define-fault-tree name="Cooling">
    <define-gate name="no_cooling">
      <and><gate name="A.fails"/><gate name="B.fails"/></and>
    </define-gate>
    <define-component name="A" role="private">
      <define-gate name="fails">
        <or><event name="power"/><event name="pump"/><event name="valve"/></or>
      </define-gate>
      <define-basic-event name="pump"><float value="0.02"/></define-basic-event>
      <define-basic-event name="valve"><float value="0.01"/></define-basic-event>
    </define-component>
    <define-component name="B" role="private">
      <define-gate name="fails">
        <or><event name="power"/><event name="pump"/><event name="in_repair"/></or>
      </define-gate>
      <define-basic-event name="pump"><float value="0.02"/></define-basic-event>
      <define-house-event name="in_repair"><constant value="false"/></define-house-event>
    </define-component>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="power"><float value="0.001"/></define-basic-event>
  </model-data>
</opsa-mef>
