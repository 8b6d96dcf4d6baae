<#-- The report's layout. Every ${...} is escaped for HTML; only the style and scripts are not. -->
<#macro Note b><p>${b.text}</p></#macro>

<#macro Alert b><p class="alert">${b.text}</p></#macro>

<#macro Beside b><div class="beside"><#list b.blocks as inner><@show inner/></#list></div></#macro>

<#macro Fold b>
<details class="${b.onPaper}"><summary>${b.title}</summary><@show b.block/></details>
</#macro>

<#macro Chart b>
<figure>
<figcaption>${b.caption}</figcaption>
<div class="chart" role="img" aria-label="${b.caption}" data-shape="${b.shape}" data-json="${b.json}"></div>
</figure>
</#macro>

<#macro Picture b>
<figure class="picture">
<figcaption>${b.caption}</figcaption>
<#list b.sides as side>
<svg viewBox="0 0 ${side.width?c} ${side.height?c}" role="img" aria-label="${b.caption}">
<image width="${side.width?c}" height="${side.height?c}" href="data:image/png;base64,${side.png}"/>
<g transform="translate(55 ${(side.height - 45)?c})"><#list side.axes as axis><path d="M0 0L${axis.x?c} ${axis.y?c}"/><text x="${(axis.x * 1.45)?c}" y="${(axis.y * 1.45)?c}">${axis.label}</text></#list></g>
<#-- Neighbouring marks point their labels in different directions. -->
<#list side.marks?reverse as mark>
<#assign to = [[42, -42], [-42, -42], [42, 42], [-42, 42], [0, -62], [0, 62], [62, 0], [-62, 0]][(side.marks?size - mark?counter) % 8]>
<g class="mark${mark.hidden?then(' hidden', '')}" transform="translate(${mark.x?c} ${mark.y?c})"><path d="M0 0L${to[0]?c} ${to[1]?c}"/><circle r="5"/><circle cx="${to[0]?c}" cy="${to[1]?c}" r="17"/><text x="${to[0]?c}" y="${to[1]?c}">${mark.label}</text></g>
</#list>
</svg>
</#list>
<#if b.colours?has_content>
<div class="colours"><#list b.colours as colour><svg viewBox="0 0 1 1" preserveAspectRatio="none"><rect width="1" height="1" fill="${colour}"/></svg></#list></div>
<div class="levels"><#list b.levels as level><span>${level}</span></#list></div>
</#if>
</figure>
</#macro>

<#macro Table b>
<div class="table"><table>
<thead><tr><#list b.columns as column><th scope="col" class="${column.style}">${column.title}</th></#list></tr></thead>
<#list b.rows as row>
<tbody class="${row.emphasis}">
<tr><#list row.cells as cell><td class="${b.columns[cell?index].style}">${cell}</td></#list></tr>
<#list row.notes as note>
<tr><td class="note" colspan="${b.columns?size?c}">${note}</td></tr>
</#list>
</tbody>
</#list>
</table></div>
</#macro>

<#macro show b><@.vars[b.type] b/></#macro>

<#assign first = page.first>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${first.study}: reliability report</title>
<style>
${style?no_esc}</style>
</head>
<body>
<main>
<header>
<p class="kicker">Reliability report</p>
<h1>${first.study}</h1>
<p class="byline">${first.byline}</p>
</header>

<div id="question"><#list first.question as block><@show block/></#list></div>

<div class="tiles">
<#list first.tiles as tile>
<div id="${tile.id}" class="tile ${tile.tone}"><span>${tile.title}</span><strong>${tile.value}</strong><small>${tile.detail}</small></div>
</#list>
</div>

<#if first.structure?has_content><p id="structure">${first.structure}</p></#if>
<div id="verdict" class="${first.trust}">
<h2>${first.judgement}</h2>
<ul>
<#list first.reasons as reason>
<li>${reason}</li>
</#list>
<#list first.disagreements as disagreement>
<li><b>Results disagree.</b> ${disagreement}</li>
</#list>
</ul>
<#if first.trust != "no_result">
<small>Pf is that of the model and distributions as given. Whether they describe the structure is the analyst's judgement.</small>
</#if>
</div>
<noscript><p>The charts need scripts. The tables hold the same figures.</p></noscript>

<#list page.sections as section>
<section id="${section.id}">
<h2>${section.title}</h2>
<#list section.blocks as block><@show block/></#list>
</section>
</#list>

<section id="audit">
<h2>Audit</h2>
<dl>
<#list page.audit.facts as fact>
<dt>${fact.name}</dt><dd>${fact.value}</dd>
</#list>
</dl>
<@show page.audit.files/>
<h3>The study as read</h3>
<#list page.audit.warnings as warning>
<p class="alert">${warning}</p>
</#list>
<ol class="listing">
<#list page.audit.studyLines as line>
<li>${line}</li>
</#list>
</ol>
<#if first.trust != "no_result">
<div class="signatures"><span>Prepared by, date</span><span>Checked by, date</span></div>
</#if>
</section>
</main>
<script>
/* Apache ECharts, Copyright 2017-2022 The Apache Software Foundation (https://www.apache.org/),
   with ZRender (Copyright 2017 Baidu Inc.) and parts of d3.js (Copyright 2010-2016 Mike Bostock),
   both under the BSD 3-Clause License. */
${echarts?no_esc}
</script>
<script>
${script?no_esc}</script>
</body>
</html>
