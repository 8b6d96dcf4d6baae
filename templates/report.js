// Draws each .chart from its data-json. Names from a study reach ECharts only as the results of
// functions or as axis titles, never as templates or markup.
(function () {
  'use strict';

  const INK = '#1c2530';
  const MUTED = '#5a6675';
  const GREY = '#9aa5b1';
  const RULE = '#e6eaee';
  const BLUE = '#27629c';
  const RED = '#c8372d';
  const AMBER = '#d98e04';
  const STATES = [BLUE, AMBER, RED, '#7a1f5c', '#2e7d5b', MUTED];
  const MOST_SVG_POINTS = 1500;
  const ROW_HEIGHT = 26;

  function number(value) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(6));
    return size !== 0 && (size < 1e-3 || size >= 1e7) ? scientific(rounded) : String(rounded);
  }

  function scientific(value) {
    return value.toExponential().replace('+', '');
  }

  function probability(value) {
    const rounded = Number(value.toPrecision(3));
    return rounded === 0 || rounded >= 0.01 ? String(rounded) : scientific(rounded);
  }

  function percent(share) {
    return (100 * share).toFixed(1) + '%';
  }

  function tooltip(text) {
    return {
      confine: true,
      extraCssText: 'max-width: 24rem; white-space: normal',
      formatter: item => {
        const node = document.createElement('div');
        node.textContent = text(item);
        return node;
      },
    };
  }

  function axis(title, format, more) {
    return {
      type: 'value',
      scale: true,
      name: title,
      nameLocation: 'middle',
      nameGap: 26,
      nameTextStyle: {color: MUTED},
      axisLine: {onZero: false, lineStyle: {color: GREY}},
      axisTick: {show: false},
      axisLabel: {color: MUTED, formatter: format, hideOverlap: true},
      splitLine: {lineStyle: {color: RULE}},
      ...more,
    };
  }

  function upright(title, format, more) {
    return axis(title, format, {nameGap: 58, ...more});
  }

  // Names of files and places often differ only at their ends.
  function shortened(name, width) {
    const letters = [...name];
    const most = Math.floor(width / 7);
    return letters.length <= most ? name : letters.slice(0, 5).join('') + '…' + letters.slice(6 - most).join('');
  }

  function rows(names, width) {
    return {
      type: 'category',
      inverse: true,
      data: names.map((name, i) => String(i)),
      axisLine: {onZero: false, lineStyle: {color: GREY}},
      axisTick: {show: false},
      axisLabel: {color: INK, interval: 0, width, overflow: 'truncate', formatter: i => shortened(names[i], width)},
    };
  }

  // Whole decades where the values span many, and otherwise a linear scale from zero. ECharts rounds
  // ticks to 20 decimals, so it is given positions of a handy size in place of the probabilities.
  function probabilityScale(values) {
    const positive = values.filter(value => value > 0);
    const low = Math.min(...positive, 1);
    const high = Math.max(...positive, low);
    const top = Math.ceil(Math.log10(high));
    if (high < 20 * low) {
      const unit = 10 ** top;
      return {place: value => value / unit, label: position => probability(position * unit), limits: {min: 0}};
    }
    const bottom = Math.floor(Math.log10(low)) - (positive.length < values.length ? 1 : 0);
    const interval = Math.ceil((top - bottom) / 7);
    const min = top - interval * Math.ceil((top - bottom) / interval);
    return {
      place: value => Math.max(min - 1, Math.log10(value)),
      label: position => probability(10 ** position),
      limits: {min, max: top, interval},
    };
  }

  // Whole decades for positive values that span a factor of ten, and otherwise a linear scale.
  function intensityScale(values) {
    const low = Math.min(...values);
    const high = Math.max(...values);
    if (!(low > 0 && high >= 10 * low)) {
      return {place: value => value, label: number, limits: {}};
    }
    const limits = {min: Math.floor(Math.log10(low)), max: Math.ceil(Math.log10(high)), minInterval: 1};
    return {place: Math.log10, label: position => number(10 ** position), limits};
  }

  // A point is [x, value] or [x, value, lower, upper].
  function figures(points) {
    return points.flatMap(point => point.slice(1)).filter(value => value !== null);
  }

  function estimate(point, format) {
    return format(point[1]) + (point.length > 2 ? ` (${format(point[2])} to ${format(point[3])})` : '');
  }

  // One closed outline: along the upper ends, and back along the lower.
  function band(points, scale, color) {
    const known = points.filter(point => point.length > 2);
    const upper = known.map(point => [point[0], scale.place(point[3])]);
    const lower = known.map(point => [point[0], scale.place(point[2])]).reverse();
    return {
      type: 'line',
      data: upper.concat(lower),
      silent: true,
      symbol: 'none',
      lineStyle: {width: 0},
      areaStyle: {color, opacity: 0.18, origin: 'start'},
    };
  }

  function guides(data) {
    const lines = [];
    if ('target' in data) {
      lines.push({yAxis: data.target, label: {position: 'insideEndTop', formatter: () => 'target'}});
    }
    if ('solution' in data) {
      lines.push({xAxis: data.solution, label: {formatter: () => number(data.solution)}});
    }
    return {silent: true, symbol: 'none', precision: 20, label: {color: MUTED}, lineStyle: {color: MUTED}, data: lines};
  }

  function curve(data, format, yAxis, series, xLimits) {
    return {
      height: 240,
      grid: {left: 74, right: 24, top: 20, bottom: 44},
      xAxis: axis(data.x, number, xLimits),
      yAxis,
      tooltip: tooltip(item => {
        const point = data.points[item.dataIndex];
        return `${data.x} ${number(point[0])}: ${data.y} ${estimate(point, format)}`;
      }),
      series,
    };
  }

  function line(data, values, color, more) {
    const symbolSize = values.length > 40 ? 3 : 6;
    return {type: 'line', data: values, color, symbol: 'circle', symbolSize, markLine: guides(data), ...more};
  }

  // Zero is a bound and no value, so it shows in the band alone.
  function probabilityCurve(data, scale, color, style, xLimits) {
    const values = data.points.map(([x, pf]) => [x, pf > 0 ? scale.place(pf) : null]);
    const series = [band(data.points, scale, color), line(data, values, color, style)];
    return curve(data, probability, upright(data.y, scale.label, scale.limits), series, xLimits);
  }

  const MARKS = {
    safe: {color: BLUE, symbol: 'circle'},
    failed: {color: RED, symbol: 'triangle'},
    collapsed: {color: '#7a1f5c', symbol: 'rect'},
    bounded: {color: AMBER, symbol: 'triangle'},
    partial: {color: MUTED, symbol: 'circle'},
    unanswered: {color: AMBER, symbol: 'rect'},
  };

  function landmark(name, points, symbol) {
    const itemStyle = {color: '#fff', borderColor: INK, borderWidth: 2, opacity: 1};
    return {type: 'scatter', name, data: points, symbol, symbolSize: 12, itemStyle, z: 5};
  }

  const SHAPES = {
    bars: data => ({
      height: ROW_HEIGHT * data.names.length + 12,
      grid: {left: 8, right: 56, top: 6, bottom: 6, containLabel: true},
      xAxis: {show: false, max: data.whole || 'dataMax', axisLabel: {show: false}},
      yAxis: rows(data.names, 190),
      series: [{
        type: 'bar',
        silent: true,
        barWidth: 13,
        label: {show: true, position: 'right', color: INK, formatter: item => percent(item.value)},
        data: data.shares.map((value, i) => ({value, itemStyle: {color: i < data.own ? BLUE : GREY}})),
      }],
    }),

    index: data => {
      const values = data.points.map(point => point.slice(0, 2));
      // A guide alone would not stretch the axis to the target.
      const target = {type: 'line', silent: true, symbol: 'none', data: [[values[0][0], data.target]]};
      return curve(data, number, upright(data.y, number, {nameGap: 40}), [band(data.points, {place: value => value}, BLUE), line(data, values, BLUE), target]);
    },

    probability: data => probabilityCurve(data, probabilityScale(figures(data.points)), BLUE, {}),

    fragility: data => {
      const all = data.lines.flatMap(each => each.points);
      const across = intensityScale(all.map(point => point[0]));
      const linear = {place: value => value, label: probability, limits: {min: 0, max: 1}};
      const scale = Math.max(...figures(all)) > 0.3 ? linear : probabilityScale(figures(all));
      const placed = points => points.map(([x, ...rest]) => [across.place(x), ...rest]);
      const values = points => placed(points).map(([x, pf]) => [x, scale.place(pf)]);
      return {
        height: 300,
        grid: {left: 74, right: 24, top: 34, bottom: 44},
        legend: {right: 20, itemWidth: 11, itemHeight: 11, icon: 'rect', selectedMode: false, textStyle: {color: INK}, formatter: i => data.lines[i].name},
        xAxis: axis(data.x, across.label, across.limits),
        yAxis: upright('Probability', scale.label, scale.limits),
        tooltip: tooltip(({seriesName, dataIndex}) => {
          const {name, points} = data.lines[seriesName];
          return `${name} at ${data.x} ${number(points[dataIndex][0])}: ${estimate(points[dataIndex], probability)}`;
        }),
        series: data.lines.flatMap(({points, fitted}, i) => {
          const color = STATES[i % STATES.length];
          const dashed = {type: 'line', silent: true, symbol: 'none', color, lineStyle: {type: 'dashed', width: 1}};
          return [band(placed(points), scale, color), line({}, values(points), color, {name: String(i)}), {...dashed, data: values(fitted)}];
        }),
      };
    },

    hazard: data => {
      const across = intensityScale(data.points.map(point => point[0]));
      const scale = probabilityScale(figures(data.points));
      const values = data.points.map(([x, rate]) => [across.place(x), scale.place(rate)]);
      const option = curve(data, probability, upright(data.y, scale.label, scale.limits), [line(data, values, BLUE)]);
      return {...option, height: 300, xAxis: axis(data.x, across.label, across.limits)};
    },

    // A point is [intensity, response, record]. Runs without an answer stand at the upper edge.
    responses: data => {
      const across = intensityScale(data.points.concat(data.lost).map(point => point[0]));
      const up = intensityScale(data.points.map(point => point[1]));
      const edge = up.limits.max ?? Math.max(...data.points.map(point => point[1]));
      const dots = (name, points, mark) => ({type: 'scatter', name, data: points, symbolSize: 8, ...mark});
      return {
        height: 340,
        grid: {left: 84, right: 24, top: 34, bottom: 44},
        legend: {right: 20, itemWidth: 11, itemHeight: 11, textStyle: {color: INK}},
        xAxis: axis(data.x, across.label, across.limits),
        yAxis: upright(data.y, up.label, up.limits),
        tooltip: tooltip(({seriesIndex, dataIndex}) => {
          const [x, y, record] = (seriesIndex === 0 ? data.points : data.lost)[dataIndex];
          return `${record} at ${data.x} ${number(x)}: ${seriesIndex === 0 ? number(y) : data.lostTitle}`;
        }),
        series: [
          dots('Answered', data.points.map(([x, y]) => [across.place(x), up.place(y)]), MARKS.safe),
          dots(data.lostTitle, data.lost.map(([x]) => [across.place(x), edge]), MARKS.collapsed),
        ].filter(series => series.data.length > 0),
      };
    },

    // A point is [actual, predicted, lower, upper, whether the interval holds the actual value].
    forecasts: data => {
      const actual = data.points.map(point => point[0]);
      const values = data.points.flatMap(point => point.slice(0, 2));
      const stroke = (color, ends, type) => ({type: 'line', silent: true, symbol: 'none', lineStyle: {color, width: 1, type}, data: ends});
      // An early interval can be far wider than all values, and must not set the scale.
      const reach = (Math.max(...values) - Math.min(...values)) / 4;
      const cut = value => Math.max(Math.min(...values) - reach, Math.min(Math.max(...values) + reach, value));
      const dots = (name, inside, mark) => ({type: 'scatter', name, symbolSize: 7, ...mark, data: data.points.filter(point => point[4] === inside)});
      return {
        height: 300,
        grid: {left: 74, right: 24, top: 34, bottom: 44},
        legend: {right: 20, itemWidth: 11, itemHeight: 11, textStyle: {color: INK}},
        xAxis: axis('Solver', number),
        yAxis: upright('Predicted', number),
        tooltip: tooltip(({value}) => `Solver ${number(value[0])}, predicted ${estimate(value, number)}`),
        series: [
          stroke(GREY, [Math.min(...actual), Math.max(...actual)].map(x => [x, x]), 'dashed'),
          stroke(MUTED, data.points.flatMap(([x, , lower, upper]) => [[x, cut(lower)], [x, cut(upper)], [x, null]]), 'solid'),
          dots('Inside its interval', true, MARKS.safe),
          dots('Outside', false, MARKS.bounded),
        ].filter(series => series.data.length > 0),
      };
    },

    // A point is [probability, value, lower, upper].
    exceedance: data => {
      const along = column => data.points.map(point => [point[column], point[0]]);
      const end = column => ({type: 'line', silent: true, symbol: 'none', color: GREY, lineStyle: {width: 1, type: 'dashed'}, data: along(column)});
      return {
        height: 240,
        grid: {left: 74, right: 24, top: 20, bottom: 44},
        xAxis: axis(data.x, number),
        yAxis: upright('Probability of exceedance', probability, {min: 0, max: 1, nameGap: 40}),
        tooltip: tooltip(({value}) => `${number(value[0])} is exceeded with probability ${value[1]}`),
        series: [end(2), end(3), line({}, along(1), BLUE)],
      };
    },

    // A curve is a list of [x, y]. The first is that of the run nearest the design point.
    histories: data => {
      const curve = (points, name, color, width, z) => ({type: 'line', silent: true, symbol: 'none', name, color, z, lineStyle: {width}, data: points});
      return {
        height: 340,
        grid: {left: 84, right: 24, top: 34, bottom: 44},
        legend: {right: 20, icon: 'rect', itemWidth: 16, itemHeight: 3, selectedMode: false, textStyle: {color: INK}},
        xAxis: axis(data.x, number),
        yAxis: upright(data.y, number, {nameGap: 66}),
        series: data.curves.map((points, i) => i === 0 ? curve(points, 'Nearest the design point', RED, 2.5, 3) : curve(points, 'Other runs', GREY, 0.7, 2)),
      };
    },

    pairs: data => ({
      height: (ROW_HEIGHT + 4) * data.names.length + 64,
      grid: {left: 8, right: 24, top: 28, bottom: 8, containLabel: true},
      legend: {right: 20, itemWidth: 11, itemHeight: 11, textStyle: {color: INK}},
      xAxis: axis('', number, {scale: false}),
      yAxis: rows(data.names, 130),
      series: [['Mean', BLUE], ['Std', AMBER]].map(([name, color]) =>
        ({type: 'bar', silent: true, barWidth: 9, barGap: '15%', name, color, data: data[name]})),
    }),

    profile: data => curve(data, number, upright(data.y, number), [line(data, data.points, BLUE, {symbolSize: 0})]),

    // A point is [x, y, value].
    surface: data => {
      const values = data.points.map(point => point[2]);
      const low = Math.min(...values);
      const high = Math.max(...values);
      const shade = share => echarts.color.lerp(share, ['#173f68', '#5b9bc9', '#f3d98b', AMBER]);
      const key = (name, share) => ({type: 'scatter', name, color: shade(share), symbol: 'rect', data: []});
      const rounded = value => number(Number(value.toPrecision(3)));
      return {
        height: 360,
        grid: {left: 74, right: 24, top: 34, bottom: 44},
        legend: {right: 20, itemWidth: 11, itemHeight: 11, selectedMode: false, textStyle: {color: INK}},
        xAxis: axis(data.x, number),
        yAxis: upright(data.y, number),
        tooltip: tooltip(({value}) => `${number(value[0])}, ${number(value[1])}: ${number(value[2])}`),
        series: [0, 0.5, 1].map(share => key(rounded(low + share * (high - low)), share)).concat({
          type: 'scatter',
          symbol: 'rect',
          symbolSize: Math.min(24, 280 / Math.sqrt(values.length)),
          data: data.points.map(value => ({value, itemStyle: {opacity: 1, color: shade((value[2] - low) / (high - low || 1))}})),
        }),
      };
    },

    // The scale holds the last estimate whole, and the others as far as they are near it.
    trace: data => {
      const last = figures(data.points.slice(-1));
      const centre = last.find(value => value > 0) || 1;
      const near = value => value === 0 || Math.abs(Math.log10(value / centre)) < 3;
      const all = figures(data.points);
      const scale = probabilityScale(all.every(near) ? all : all.filter(near).concat(last, centre * 5, centre / 5));
      const style = {lineStyle: {type: data.converged ? 'solid' : 'dashed'}};
      return probabilityCurve(data, scale, data.converged ? BLUE : MUTED, style, {min: 0, minInterval: 1});
    },

    ranges: data => {
      const scale = probabilityScale(figures(data.points));
      const intervals = data.points.filter(point => point.length > 2).map(([row, , lower, upper]) => ({
        type: 'line',
        silent: true,
        color: BLUE,
        symbol: 'rect',
        symbolSize: [2, 11],
        data: [[scale.place(lower), row], [scale.place(upper), row]],
      }));
      const values = data.points.map(([row, pf]) => [pf > 0 ? scale.place(pf) : null, row]);
      return {
        height: ROW_HEIGHT * data.names.length + 56,
        grid: {left: 8, right: 30, top: 8, bottom: 26, containLabel: true},
        xAxis: axis(data.x, scale.label, scale.limits),
        yAxis: rows(data.names, 240),
        tooltip: tooltip(item => `${data.names[item.dataIndex]}: ${estimate(data.points[item.dataIndex], probability)}`),
        series: [...intervals, {type: 'scatter', data: values, symbolSize: 8, itemStyle: {color: BLUE, opacity: 1}}],
      };
    },

    cloud: data => {
      const fates = Object.keys(MARKS).filter(fate => fate in data.groups);
      const count = fates.reduce((sum, fate) => sum + data.groups[fate].points.length, 0);
      const groups = fates.map(fate => {
        const {title, points} = data.groups[fate];
        const crowded = points.length > 300;
        return {
          type: 'scatter',
          name: title,
          data: points,
          progressive: 0,
          symbolSize: crowded ? 4 : 8,
          itemStyle: {opacity: crowded ? 0.5 : 0.8},
          ...MARKS[fate],
        };
      });
      const landmarks = [landmark('Means', data.means, 'circle'), landmark('Design point', data.designPoints, 'diamond')];
      return {
        height: 380,
        renderer: count > MOST_SVG_POINTS ? 'canvas' : 'svg',
        grid: {left: 84, right: 24, top: 34, bottom: 44},
        legend: {right: 20, itemWidth: 11, itemHeight: 11, itemGap: 18, textStyle: {color: INK}},
        xAxis: axis(data.x, number),
        yAxis: upright(data.y, number, {nameGap: 66}),
        tooltip: tooltip(({seriesName, value}) =>
          `${seriesName}: ${data.x} = ${number(value[0])}, ${data.y} = ${number(value[1])}`),
        series: groups.concat(landmarks.filter(series => series.data.length > 0)),
      };
    },
  };

  function draw(element) {
    const {height, renderer = 'svg', ...option} = SHAPES[element.dataset.shape](JSON.parse(element.dataset.json));
    element.style.height = height + 'px';
    const chart = echarts.init(element, null, {renderer, devicePixelRatio: 2});
    chart.setOption({animation: false, textStyle: {fontFamily: getComputedStyle(element).fontFamily}, ...option});
    // With a view box, the print style can scale the drawing.
    const frame = () => element.querySelector('svg')?.setAttribute('viewBox', `0 0 ${chart.getWidth()} ${height}`);
    frame();
    addEventListener('resize', () => {
      if (!matchMedia('print').matches) {
        chart.resize();
        frame();
      }
    });
  }

  // A scroll bar that came later would narrow the page under the first charts.
  document.documentElement.style.overflowY = 'scroll';
  document.body.classList.add('scripted');
  addEventListener('beforeprint', () => document.querySelectorAll('details.open').forEach(fold => { fold.open = true; }));
  document.querySelectorAll('.chart').forEach(draw);
})();
