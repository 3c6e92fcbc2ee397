<featureModel>
  <struct><and name="Lamp"><feature name="Dimmer"/><feature name="Timer"/></and></struct>
  <constraints><rule><imp><var>Timer</var><var>Dimmer</var></imp></rule></constraints>
</featureModel>
