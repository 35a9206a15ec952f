<ServerManagerConfiguration>
  <ProxyGroup name="level_set_topology_bases">
    <!-- As a SourceProxy it would get a help page. -->
    <NullProxy name="ArcsConsumer">
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <Documentation>The data that the graph was computed from.</Documentation>
      </InputProperty>
      <InputProperty name="Graph" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>
          The Arcs output of Contour Tree, Reeb Graph or Betti Tree, or a .vtp file saved from it. It also says which
          array is the field.
        </Documentation>
      </InputProperty>
    </NullProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <SourceProxy name="ExtractContours" label="Extract Contours" class="vtkLSTExtractContours"
                 base_proxygroup="level_set_topology_bases" base_proxyname="ArcsConsumer">
      <Documentation short_help="Extract single contours from the arcs of a graph."
                     long_help="Extract connected pieces of an isosurface, or the solids that they sweep out, by the arcs of a contour tree or Reeb graph.">
        Each arc of a graph stands for one connected contour at each value in its range. This filter traces just the
        contours that you choose, in a time that grows with them and not with the data. On a simplified graph it gives
        only the surviving contours, and so an isosurface without specks. On a join or split tree an arc gives all the
        contours around its part of the sub- or super-level set. Clicking an arc in the Contour Tree View fills in the
        picks. Input is the data, and Graph the Arcs output that was computed from it. After Carr, Snoeyink and van de
        Panne, "Simplifying Flexible Isosurfaces Using Local Geometric Measures".
      </Documentation>
      <OutputPort name="Contours" index="0" id="port0"/>
      <OutputPort name="Regions" index="1" id="port1"/>
      <DoubleVectorProperty name="Isovalues" command="AddIsovalue" clean_command="ClearIsovalues" repeat_command="1"
                            number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>Gives every contour of the graph at each of these values. None by default.</Documentation>
      </DoubleVectorProperty>
      <LSTPicksListProperty name="Picks" command="AddPickNumber" clean_command="ClearPicks" repeat_command="1"
                            number_of_elements="0" number_of_elements_per_command="2" si_class="vtkLSTPicksProperty">
        <Documentation>
          Pairs of an ArcId and an isovalue, for one contour each. The value must be above the arc's LowerValue and at
          most its UpperValue. When the time changes, each pick follows its contour. None by default.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Arc Id"/>
            <ComponentLabel component="1" label="Isovalue"/>
          </ShowComponentLabels>
        </Hints>
      </LSTPicksListProperty>
      <!-- No panel knows this visibility. With "never", Python state files would leave the property out too. -->
      <LSTPickOriginsProperty name="PickOrigins" command="AddPickOrigin" repeat_command="1" number_of_elements="0"
                              number_of_elements_per_command="3" si_class="vtkSIDoubleVectorProperty"
                              panel_visibility="state">
        <Documentation>For state files: each pick, and the arc of the unsimplified graph that it means.</Documentation>
        <Hints><NoDefault/></Hints>
      </LSTPickOriginsProperty>
      <LSTUntracedProperty name="PickOriginsInfo" command="GetPickOrigins" information_only="1" repeatable="1"
                           si_class="vtkSIDataArrayProperty"/>
      <LSTPickOriginsProperty name="PickStarts" command="AddPickStart" clean_command="ClearPickStarts" repeat_command="1"
                              number_of_elements="0" number_of_elements_per_command="6" argument_is_array="1"
                              si_class="vtkSIDoubleVectorProperty" panel_visibility="state">
        <Documentation>For state files: each pick, and the time and the contour at which it was made.</Documentation>
        <Hints><NoDefault/></Hints>
      </LSTPickOriginsProperty>
      <LSTUntracedProperty name="PickStartsInfo" command="GetPickStarts" information_only="1" repeatable="1"
                           si_class="vtkSIDataArrayProperty"/>
      <IntVectorProperty name="Branches" command="AddBranch" clean_command="ClearBranches" repeat_command="1"
                         number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>
          BranchIds, as Measure Features lists them. Each feature gets its outline: the contour just before it merges
          with its neighbour. None by default.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Cap" command="SetCap" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Closes the contours that run into the data's boundary, so that they are watertight and have an
          EnclosedVolume. Off by default.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Regions" command="AddRegion" clean_command="ClearRegions" repeat_command="1"
                         number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>
          ArcIds. The Regions output gets the exact solid that each arc's contours sweep out, clipped at its two ends.
          None by default.
        </Documentation>
      </IntVectorProperty>
      <LSTMemoryLimitProperty name="MemoryLimit" label="Memory Limit" command="SetMemoryLimit" number_of_elements="1"
                              default_values="0" panel_visibility="advanced" si_class="vtkSIDoubleVectorProperty">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          In MiB. An input that would take more is read piece by piece. The default, 0, takes the limit of the filter
          that makes the Graph, and is none for saved Arcs.
        </Documentation>
      </LSTMemoryLimitProperty>
      <IntVectorProperty name="WarnOfSkipped" command="SetWarnOfSkipped"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Warns of picks and regions that the graph does not hold. On by default. The Contour Tree View turns it off on
          the filter that it makes, and counts such picks in its subtitle.
        </Documentation>
      </IntVectorProperty>
      <!-- The panel gives a list no title of its own. -->
      <PropertyGroup label="Isovalues"><Property name="Isovalues"/></PropertyGroup>
      <PropertyGroup label="Outlines, by Branch Id"><Property name="Branches"/></PropertyGroup>
      <PropertyGroup label="Regions, by Arc Id"><Property name="Regions"/></PropertyGroup>
      <Hints>
        <ShowInMenu category="Level Set Topology" icon=":/LevelSetTopology/ExtractContours.svg"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="SeedSet" label="Seed Set" class="vtkLSTSeedSet"
                 base_proxygroup="level_set_topology_bases" base_proxyname="ArcsConsumer">
      <Documentation short_help="Find a few cells that meet every contour."
                     long_help="Find a small set of cells that meets every contour at every isovalue.">
        Gives simplices from which every contour can be traced. Each serves one contour at each value above its
        LowerValue and up to its UpperValue, and CellId is the input cell that it is part of. On a simplified contour
        tree or Reeb graph only the surviving contours are served. The field arrays SeedCount and MostContours give the
        size of the set and a lower bound for it. Input is the data, and Graph the Arcs output that was computed from it.
        After van Kreveld, van Oostrum, Bajaj, Pascucci and Schikore, "Contour Trees and Small Seed Sets for
        Isosurface Traversal".
      </Documentation>
      <Hints>
        <ShowInMenu category="Level Set Topology" icon=":/LevelSetTopology/SeedSet.svg"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
