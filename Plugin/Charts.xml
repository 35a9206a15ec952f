<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <ChartRepresentationProxy name="BettiCurvesRepresentation" class="vtkLSTBettiCurvesRepresentation"
                              base_proxygroup="representations" base_proxyname="XYChartRepresentation"
                              processes="client|dataserver|renderserver">
      <IntVectorProperty name="UseIndexForXAxis" command="SetUseIndexForXAxis" number_of_elements="1"
                         default_values="0" override="1">
        <BooleanDomain name="bool"/>
        <Documentation>Plots against the row's number, in place of the field's value.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="XArrayName" command="SetXAxisSeriesName" number_of_elements="1"
                            default_values="LowerValue" override="1" panel_visibility="never"/>
    </ChartRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
