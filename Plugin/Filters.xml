<ServerManagerConfiguration>
  <ProxyGroup name="filters"/>
</ServerManagerConfiguration>
