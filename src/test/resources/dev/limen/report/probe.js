// Looks into the report in each frame, and replaces this page by what it saw, as URL-encoded JSON.
function inspect(frame) {
  const page = frame.contentDocument;
  const echarts = frame.contentWindow.echarts;
  const drawn = [];
  const tooltips = [];
  for (const element of page.querySelectorAll('.chart')) {
    const chart = echarts.getInstanceByDom(element);
    const canvas = element.querySelector('canvas');
    const marks = [...element.querySelectorAll('path')].filter(path => /#27629c|#5a6675/.test(path.getAttribute('fill')));
    const painted = canvas && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    const sound = ![...element.querySelectorAll('path')].some(path => /NaN|Infinity/.test(path.outerHTML));
    if (sound && (painted || marks.length > 0)) {
      drawn.push(element.dataset.shape + (canvas ? ' on canvas' : ''));
    }
    chart.getOption().series.forEach((series, seriesIndex) => {
      if (!series.silent) {
        chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex: 0});
        tooltips.push(element.lastChild.textContent);
      }
    });
  }
  return {
    drawn,
    tooltips,
    labels: [...page.querySelectorAll('svg text')].map(label => label.textContent),
    title: page.title,
    heading: page.querySelector('h1').textContent,
    scripts: page.scripts.length,
    linked: page.querySelectorAll('[src], [href]').length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  };
}

addEventListener('load', () => {
  const seen = Object.fromEntries([...document.querySelectorAll('iframe')].map(frame => [frame.id, inspect(frame)]));
  console.log('probed');
  document.body.textContent = 'SEEN ' + encodeURIComponent(JSON.stringify(seen)) + ' SEEN';
});
