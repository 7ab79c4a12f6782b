// A model that is switched on takes the clearest pen that is free, and keeps it until it is switched off.
for (const fits of document.querySelectorAll(".fits")) {
  const boxes = [...fits.querySelectorAll(".switches input")], pens = boxes.map((box, model) => box.checked ? model : -1);
  const draw = () => {
    boxes.forEach((box, model) => {
      if (!box.checked) pens[model] = -1;
      else if (pens[model] < 0) pens[model] = boxes.findIndex((_, pen) => !pens.includes(pen));
    });
    for (const line of fits.querySelectorAll("[data-model]")) {
      const pen = pens[line.dataset.model];
      line.setAttribute("display", pen < 0 ? "none" : "inline");
      if (pen < 0) continue;
      line.setAttribute("stroke", colours[pen % colours.length]);
      line.setAttribute("stroke-dasharray", dashes[pen % dashes.length]);
    }
    fits.querySelectorAll(".model").forEach(key => key.remove());
    for (const caption of fits.querySelectorAll("figcaption")) {
      for (const { parentElement: label } of boxes.filter(box => box.checked)) {
        const key = caption.appendChild(Object.assign(document.createElement("span"), { className: "model" }));
        key.append(label.lastChild.cloneNode(true), label.textContent);
      }
    }
  };
  fits.addEventListener("change", draw);
  draw();
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

// A chart at its full size, whatever the screen, in the plain SVG that drawing programs read.
function chartPicture(figure) {
  const chart = figure.querySelector(":scope > svg").cloneNode(true), stretched = chart.querySelector("[preserveAspectRatio]");
  if (stretched) {
    const { x: left, width } = stretched.viewBox.baseVal, labels = chart.lastElementChild;
    labels.setAttribute("transform", `translate(${left} 0)`);
    for (const text of labels.querySelectorAll("[x$='%']"))
      text.setAttribute("x", (parseFloat(text.getAttribute("x")) * width / 100).toFixed(1));
    stretched.replaceWith(...stretched.children);
  }
  chart.querySelectorAll("[display=none]").forEach(line => line.remove());
  chart.querySelectorAll("svg").forEach((clip, i) => {
    const bounds = Object.fromEntries(["x", "y", "width", "height"].map(name => [name, clip.getAttribute(name)]));
    const clipped = shape("g", { "clip-path": `url(#clip${i})` }, ...clip.children);
    clip.replaceWith(shape("clipPath", { id: `clip${i}` }, shape("rect", bounds)), clipped);
  });
  return { width: +chart.getAttribute("width"), height: +chart.getAttribute("height"), marks: [...chart.children] };
}

// The title and then the legend, in lines that wrap, and the picture under them.
function save(figure) {
  const { width, height, marks, subject } = figure.querySelector("canvas") ? mapPicture(figure) : chartPicture(figure);
  const font = "Helvetica, Arial, sans-serif", margin = 12, ruler = document.createElement("canvas").getContext("2d"), parts = [];
  const title = [subject ?? figure.closest(".station")?.querySelector("h2").textContent, figure.querySelector("b").textContent]
    .filter(Boolean).join(": ");
  let x = 0, y = 12;
  const place = (text, style, more) => {
    ruler.font = `${style} ${font}`;
    const room = ruler.measureText(text).width + more;
    if (x > 0 && x + room > width) [x, y] = [0, y + 18];
    return (x += room) - room;
  };
  const lines = new Map();
  for (const word of title.match(/\S{1,30}\s*/gu)) {
    place(word, "bold 13px", 0);
    lines.set(y, (lines.get(y) ?? "") + word);
  }
  lines.forEach((text, y) => parts.push(shape("text", { y, "font-size": 13, "font-weight": "bold" }, text)));
  x = width;
  for (const key of figure.querySelectorAll("figcaption span")) {
    const left = place(key.textContent, "12px", 43);
    parts.push(shape("g", { transform: `translate(${left} ${y - 10})` }, key.firstChild.firstChild.cloneNode(true),
      shape("text", { x: 31, y: 10 }, key.textContent)));
  }
  const size = { width: width + 2 * margin, height: y + 6 + height + 2 * margin };
  const svg = shape("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": font, "font-size": 12, fill: "#1f2a37" },
    shape("title", {}, title), shape("rect", { ...size, fill: "#fff" }),
    shape("g", { transform: `translate(${margin} ${margin})` }, ...parts, shape("g", { transform: `translate(0 ${y + 6})` }, ...marks)));
  const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  const download = `${title.match(/[\p{L}\p{N}]+/gu).join("-").slice(-80)}.svg`;
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

for (const figure of document.querySelectorAll("figure")) {
  const button = { type: "button", className: "save screen", textContent: "SVG", title: "Save as SVG", onclick: () => save(figure) };
  figure.querySelector("b").after(Object.assign(document.createElement("button"), button));
}
