E ${E}
P ${P} ${P?string("0.000000")}
<#list 1..n as i>
bar ${i} ${i*third}
</#list>
