<View type="ContourTreeView" port="0"/>
<PipelineIcon name=":/LevelSetTopology/Arcs.svg" port="0"/>
<View type="None" port="1"/>
<View type="None" port="2"/>
<Visibility replace_input="0"/>
