<View type="None" port="1"/>
<View type="None" port="2"/>
