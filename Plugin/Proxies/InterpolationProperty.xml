<IntVectorProperty name="Interpolation" command="SetInterpolation" number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Linear"/>
    <Entry value="1" text="Trilinear"/>
  </EnumerationDomain>
  <Documentation>What the field is between the points. Linear, the default, splits the cells into simplices. Trilinear
  takes a grid's cells as they are, so saddles can lie inside a cell or a face; it needs one structured grid without
  missing values.</Documentation>
</IntVectorProperty>
