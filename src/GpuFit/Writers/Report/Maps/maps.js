// Viridis, by Smith and van der Walt (CC0), and Okabe and Ito's colours. Both survive colour blindness.
const viridis = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];
const modelColours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];
const otherModel = "#8a94a0";
const channels = colour => [1, 3, 5].map(start => parseInt(colour.slice(start, start + 2), 16));
const shades = Array.from({ length: 256 }, (_, level) => {
  const position = level / 256 * (viridis.length - 1), stop = Math.floor(position);
  const [from, to] = [channels(viridis[stop]), channels(viridis[stop + 1])];
  return from.map((channel, i) => Math.round(channel + (position - stop) * (to[i] - channel)));
});

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

const format = (value, figure) => value === null ? "-"
  : value.toLocaleString("en", { minimumFractionDigits: figure.decimals, maximumFractionDigits: figure.decimals });

// Each point as a cell that reaches halfway to its neighbours. Every pixel belongs to the point that it is nearest to, in cells.
function cellMarks(grid, layer, width, height) {
  const at = (row, column) => grid.isRectilinear ? [grid.x[column], grid.y[row]]
    : [grid.x[row * grid.columns + column], grid.y[row * grid.columns + column]];
  const stepTo = ([x, y], [x2, y2]) => [x2 - x - grid.turn * Math.round((x2 - x) / grid.turn), y2 - y];
  const owners = new Int32Array(width * height).fill(-1);

  // A little over half a cell leaves no cracks where cells differ in size.
  const reach = 0.52, distances = new Float32Array(width * height).fill(Infinity);
  const centres = layer.cells.map((cell, point) => {
    const row = Math.floor(cell / grid.columns), column = cell % grid.columns, [x, y] = at(row, column);
    const across = grid.columns > 1 && stepTo([x, y], at(row, column ? column - 1 : 1));
    const down = grid.rows > 1 && stepTo([x, y], at(row ? row - 1 : 1, column));
    const [ax, ay] = across || [down[1], -down[0]], [dx, dy] = down || [across[1], -across[0]];
    const area = ax * dy - ay * dx, wide = reach * (Math.abs(ax) + Math.abs(dx)), tall = reach * (Math.abs(ay) + Math.abs(dy));
    for (let top = Math.max(0, Math.floor(y - tall)); top < Math.min(height, y + tall); top++) {
      for (let left = Math.max(0, Math.floor(x - wide)); left < Math.min(width, x + wide); left++) {
        const u = left + 0.5 - x, v = top + 0.5 - y, pixel = top * width + left;
        const columns = (u * dy - v * dx) / area, rows = (v * ax - u * ay) / area, distance = columns ** 2 + rows ** 2;
        if (Math.abs(columns) < reach && Math.abs(rows) < reach && distance < distances[pixel]) {
          distances[pixel] = distance;
          owners[pixel] = point;
        }
      }
    }
    return [x, y];
  });
  return {
    centres,
    find: (x, y) => owners[Math.floor(y) * width + Math.floor(x)] ?? -1,
    paint(context, colours) {
      const image = context.createImageData(width, height);
      owners.forEach((point, pixel) => {
        if (point >= 0 && colours[point]) {
          image.data.set(colours[point], 4 * pixel);
          image.data[4 * pixel + 3] = 255;
        }
      });
      context.putImageData(image, 0, 0);
    },
  };
}

function dotMarks(layer, width, height) {
  const centres = layer.x.map((x, point) => [x, layer.y[point]]);
  const radius = Math.min(16, Math.max(2, 220 / Math.sqrt(centres.length)));
  return {
    centres,
    find(x, y) {
      const distances = centres.map(centre => Math.hypot(centre[0] - x, centre[1] - y));
      return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance), radius + 10));
    },
    paint(context, colours) {
      context.clearRect(0, 0, width, height);
      context.lineWidth = radius / 8;
      centres.forEach(([x, y], point) => {
        context.beginPath();
        context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fillStyle = colours[point] ? `rgb(${colours[point]})` : "#fff";
        context.fill();
        context.stroke();
      });
    },
  };
}

// Each of these two fills in a legend, and returns every point's colour.
function figureScale(legend, values, figure) {
  const known = values.filter(value => value !== null).sort((a, b) => a - b);
  const low = known[0], span = known.at(-1) - low, bar = element("div");
  bar.style.background = `linear-gradient(to right, ${viridis})`;
  const labels = (span > 0 ? [0, 0.25, 0.5, 0.75, 1] : [0]).map(share => element("span", format(low + share * span, figure)));
  legend.replaceChildren(...known.length ? [bar, ...labels] : []);
  return values.map(value => value === null ? null : shades[Math.round(255 * (value - low) / span) || 0]);
}

function modelScale(legend, numbers, names) {
  const colours = names.map((_, number) => modelColours[number] ?? otherModel);
  legend.classList.add("models");
  legend.replaceChildren(...names.flatMap((name, number) => {
    const share = 100 * numbers.filter(other => other === number).length / numbers.length, swatch = element("i");
    swatch.style.background = colours[number];
    return share > 0 ? [element("span", swatch, `${name} ${share < 1 ? "<1" : share.toFixed(0)}%`)] : [];
  }));
  const mixed = colours.map(channels);
  return numbers.map(number => mixed[number]);
}

for (const section of document.querySelectorAll(".maps")) {
  const data = JSON.parse(section.querySelector("script").textContent);
  const [choice, readout, command] = ["select", ".readout", ".command"].map(selector => section.querySelector(selector));
  const maps = [...section.querySelectorAll(".map")], { width, height } = section.querySelector("canvas");
  let layer, marks, pointed = -1;

  function draw() {
    layer = data.layers[choice?.selectedIndex ?? 0];
    marks = data.grid ? cellMarks(data.grid, layer, width, height) : dotMarks(layer, width, height);
    maps.forEach((map, i) => {
      const legend = map.nextElementSibling;
      const colours = i < data.figures.length
        ? figureScale(legend, layer.values.map(values => values[i]), data.figures[i])
        : modelScale(legend, layer.models, data.models);
      marks.paint(map.querySelector("canvas").getContext("2d"), colours);
    });
  }

  // The point is ringed on every map, and each map is a link to it.
  function pointAt(point) {
    pointed = point;
    readout.hidden = point < 0;
    for (const map of maps) {
      const ring = map.querySelector("i");
      ring.hidden = point < 0;
      if (layer.links?.[point]) map.href = layer.links[point];
      else map.removeAttribute("href");
      if (point < 0) continue;
      ring.style.left = `${100 * marks.centres[point][0] / width}%`;
      ring.style.top = `${100 * marks.centres[point][1] / height}%`;
    }
    if (point < 0) return;
    const row = (label, text) => element("div", element("span", label), element("span", text));
    readout.replaceChildren(
      element("b", layer.names[point]),
      ...data.figures.map((figure, i) => row(figure.label, `${format(layer.values[point][i], figure)} ${figure.unit}`.trim())),
      row("Recommended", data.models[layer.models[point]] ?? "-"));
  }

  function follow(event) {
    const box = event.currentTarget.getBoundingClientRect();
    pointAt(marks.find(width * (event.clientX - box.left) / box.width, height * (event.clientY - box.top) / box.height));
    const beside = (position, size, room) => `${position + size + 20 < room ? position + 16 : Math.max(0, position - size - 16)}px`;
    readout.style.left = beside(event.clientX, readout.offsetWidth, innerWidth);
    readout.style.top = beside(event.clientY, readout.offsetHeight, innerHeight);
  }

  function showCommand() {
    command.hidden = pointed < 0 || Boolean(layer.links?.[pointed]);
    if (!command.hidden) command.textContent = `gpufit report results.json --series '${layer.names[pointed].replaceAll("'", "'\\''")}'`;
  }

  for (const map of maps) {
    map.addEventListener("pointermove", follow);
    map.addEventListener("pointerdown", follow);
    map.addEventListener("mouseleave", () => pointAt(-1));
    map.addEventListener("click", showCommand);
  }
  choice?.addEventListener("change", draw);
  draw();
}

// For charts.js to save: the colours as an image, and the coasts, ticks and scale as shapes and text.
function mapPicture(figure) {
  const section = figure.closest(".maps"), canvas = figure.querySelector("canvas"), scale = figure.querySelector(".scale");
  const left = 48, zoom = 520 / canvas.width, box = { width: 520, height: zoom * canvas.height }, bottom = box.height;
  const coast = style => shape("path",
    { d: section.querySelector(".shapes path").getAttribute("d"), transform: `scale(${zoom})`, "fill-rule": "evenodd", ...style });
  const image = shape("image", box);
  image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", canvas.toDataURL());
  const layers = section.matches(".of-dots")
    ? [shape("rect", { ...box, fill: "#e9f1f7" }), coast({ fill: "#fbfaf6", stroke: "#8a94a0", "stroke-width": 0.8 / zoom }), image]
    : [image, coast({ fill: "none", stroke: "#000", "stroke-opacity": 0.4, "stroke-width": 2 / zoom }),
      coast({ fill: "none", stroke: "#fff", "stroke-width": 0.8 / zoom })];
  const marks = [shape("clipPath", { id: "frame" }, shape("rect", box)), shape("g", { "clip-path": "url(#frame)" }, ...layers),
    shape("rect", { ...box, fill: "none", stroke: "#566170" })];
  const label = (x, y, anchor, text) => marks.push(shape("text", { x, y, "text-anchor": anchor }, text));
  for (const tick of figure.querySelectorAll(".x, .y")) {
    const x = parseFloat(tick.style.left) * box.width / 100, y = parseFloat(tick.style.top) * bottom / 100, isX = tick.matches(".x");
    marks.push(shape("path", { d: isX ? `M${x} ${bottom}v4` : `M0 ${y}h-4`, stroke: "#566170" }));
    label(...isX ? [x, bottom + 16, "middle"] : [-6, y + 4, "end"], tick.textContent);
  }
  const keys = [...scale.querySelectorAll("span")], isModels = scale.matches(".models");
  if (!isModels && keys.length) {
    const stops = viridis.map((colour, i) => shape("stop", { offset: i / (viridis.length - 1), "stop-color": colour }));
    marks.push(shape("linearGradient", { id: "scale" }, ...stops),
      shape("rect", { y: bottom + 28, width: box.width, height: 10, fill: "url(#scale)" }));
  }
  keys.forEach((key, i) => {
    if (!isModels) return label(i * box.width / 4, bottom + 52, i ? "middle" : "start", key.textContent);
    const x = i % 3 * box.width / 3, y = bottom + 40 + 18 * Math.floor(i / 3);
    marks.push(shape("rect", { x, y: y - 9, width: 10, height: 10, fill: key.firstChild.style.background }));
    label(x + 14, y, "start", key.textContent);
  });
  const unit = figure.querySelector("figcaption small").textContent;
  if (unit) label(-6, bottom + 37, "end", unit);
  const heading = section.querySelector("h3"), choice = heading.querySelector("select");
  return {
    width: left + box.width + 20,
    height: bottom + 12 + (isModels ? 18 * Math.ceil(keys.length / 3) + 18 : 48),
    marks: [shape("g", { transform: `translate(${left} 4)` }, ...marks)],
    subject: heading.firstChild.textContent.trim() + (choice ? `, ${choice.value}` : "") + section.dataset.hub,
  };
}
