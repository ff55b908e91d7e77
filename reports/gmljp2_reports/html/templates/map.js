
// The map of the footprints. A verdict has a colour, a texture and a sign, so that it survives a grey print.
const LOOKS = {
  pass: { colour: "#2f8f5b", alpha: 0.3 },
  "pass, warned": { colour: "#b87500", alpha: 0.5, sign: "w", texture: [[4, 0, 4, 8]] },
  incomplete: { colour: "#35618c", alpha: 0.5, sign: "?", texture: [[3, 4, 5, 4]] },
  fail: { colour: "#a8261c", alpha: 0.85, sign: "\u2715", texture: [[0, 8, 8, 0]] },
  error: { colour: "#1c2128", alpha: 0.8, sign: "!", texture: [[0, 8, 8, 0], [0, 0, 8, 8]] },
};
const [INK, FLAW] = ["#1c2128", "#b0189c"];
const MOST_SIGNS = 300;
const MOST_RINGS = 40;
const MOST_NOTES = 5;
const GRATICULE = [90, 45, 30, 10, 5, 2, 1].concat([1, 2, 3, 4, 5, 6].flatMap((n) => [5, 2, 1].map((d) => d / 10 ** n)));

function button(text, action, label = "") {
  const made = Object.assign(element("button", "", text), { type: "button", onclick: action });
  if (label) made.ariaLabel = made.title = label;
  return made;
}

function angle(degrees, [plus, minus], decimals = 6) {
  const size = Number(Math.abs(degrees).toFixed(decimals));
  return `${size}\u00b0${size % 180 ? (degrees > 0 ? plus : minus) : ""}`;
}

function whereabouts(centre) {
  const [lon, lat] = degreesOf(centre);
  return `${angle(lat, "NS", 4)} ${angle(lon, "EW", 4)}`;
}

const distance = (km) => (km < 1 ? `${Number((km * 1000).toPrecision(2))} m` : `${number(Number(km.toPrecision(3)))} km`);

function fillOf(context, { colour, alpha, texture = [] }) {
  const tile = Object.assign(element("canvas", ""), { width: 8, height: 8 }).getContext("2d");
  Object.assign(tile, { fillStyle: colour, globalAlpha: alpha, strokeStyle: "#fff", lineWidth: 1.4 });
  tile.fillRect(0, 0, 8, 8);
  tile.globalAlpha = 1;
  for (const [x0, y0, x1, y1] of texture) {
    tile.moveTo(x0, y0);
    tile.lineTo(x1, y1);
  }
  tile.stroke();
  return texture.length ? context.createPattern(tile.canvas, "repeat") : colour + Math.round(255 * alpha).toString(16);
}

// Gives a canvas as many pixels as it takes up, and enough for a print. Drawing is in the page's own pixels.
function cleared(canvas) {
  const [width, height, ratio] = [canvas.clientWidth, canvas.clientHeight, Math.max(devicePixelRatio, 1.5)];
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  const context = canvas.getContext("2d");
  context.scale(ratio, ratio);
  Object.assign(context, { fillStyle: "#fff", font: "12px sans-serif", textBaseline: "middle", lineJoin: "round" });
  context.fillRect(0, 0, width, height);
  return [context, width, height];
}

function label(context, text, x, y, colour = INK, textAlign = "left") {
  Object.assign(context, { textAlign, fillStyle: colour, strokeStyle: "#fff", lineWidth: 4 });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

function circle(context, x, y, radius, colour, fill) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  for (const [strokeStyle, lineWidth] of [["#fff", fill ? 3 : 5], [colour, fill ? 1 : 2.5]]) {
    Object.assign(context, { strokeStyle, lineWidth, fillStyle: colour }).stroke();
  }
  if (fill) context.fill();
}

function holds(ring, [x, y]) {
  let inside = false;
  ring.forEach(([x1, y1], n) => {
    const [x0, y0] = ring.at(n - 1);
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
  });
  return inside;
}

class FootprintMap {
  onOpen = () => {};
  onVerdict = () => {};

  constructor(section, { files, findings, warnings }) {
    Object.assign(this, { section, findings, files, chosen: new Set(files), verdict: "", signed: new Set() });
    // A warning that most files share would hide the one that matters, so only the others earn a sign.
    const rare = warnings.filter((fault) => 2 * files.filter((file) => file[4].includes(fault)).length <= files.length);
    this.earnsSign = (file) => file[1] !== "pass, warned" || file[4].some((fault) => rare.includes(fault));
    [this.canvas, this.world] = section.querySelectorAll(".map-frame canvas");
    this.shapes = files.flatMap((file) => file[5].map((steps) => shapeOf(file, steps))).reverse(); // the worst on top
    this.groups = groupsOf(this.shapes);
    const [main, ...others] = this.groups;
    const hasMain = 2 * main.shapes.length > this.shapes.length;
    const reach = main.shapes.reduce((most, shape) => Math.max(most, chord(shape.centre, main.centre) + shape.size), 0);
    const isNear = (group) => !hasMain || chord(group.centre, main.centre) < 2 * reach;
    this.home = this.groups.filter(isNear).flatMap((group) => group.shapes);
    this.strays = hasMain ? others : [];
    const flaws = this.groups.slice(0, MOST_NOTES).map((group) => flawsOf(group.shapes));
    [this.gaps, this.piles] = ["gaps", "piles"].map((kind) => flaws.flatMap((found) => found[kind]));
    this.addControls();
    this.addNotes(hasMain);
    this.listen();
    this.fit(this.home);
    this.world.classList.toggle("needless", !others.length);
    addEventListener("beforeprint", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  addControls() {
    const legend = Object.keys(LOOKS).reverse().flatMap((word) => {
      const count = this.files.filter((file) => file[1] === word && file[5].length).length;
      const swatch = Object.assign(element("canvas", ""), { width: 18, height: 18 }).getContext("2d");
      Object.assign(swatch, { fillStyle: fillOf(swatch, LOOKS[word]) }).fillRect(0, 0, 18, 18);
      const key = button(`${LOOKS[word].sign ?? ""} ${number(count)} ${word}`, () => this.onVerdict(this.verdict === word ? "" : word));
      key.prepend(swatch.canvas);
      return count ? [Object.assign(key, { name: word })] : [];
    });
    this.section.querySelector(".map-legend").append(...legend);
    this.section.querySelector(".map-tools").append(
      button("+", () => this.zoom(2), "Zoom in"),
      button("\u2212", () => this.zoom(0.5), "Zoom out"),
      button("Start", () => this.fit(this.home), "Back to the first view"),
      button("All", () => this.fit(this.shapes), "Show every footprint"),
    );
  }

  addNotes(hasMain) {
    const list = this.section.querySelector(".map-notes");
    const note = (kind, items, noun, describe) => {
      for (const item of items.slice(0, MOST_NOTES)) {
        const shapes = item.shapes ?? [item];
        list.append(element("li", kind, describe(item), button("Show", () => this.fit(shapes, shapes.length > 1 ? 1.1 : 6))));
      }
      if (items.length > MOST_NOTES) list.append(element("li", kind, `And ${number(items.length - MOST_NOTES)} more ${noun}.`));
    };
    const named = ({ shapes }) => shapes[0].file[0] + (shapes.length > 1 ? `, with ${number(shapes.length - 1)} more,` : "");
    const away = (group) => distance(kilometres(group.centre, this.groups[0].centre));
    note("apart", this.strays, "that lie apart", (group) => `${named(group)} lies apart, at ${whereabouts(group.centre)}, ${away(group)} from the middle of the rest.`);
    note("apart", hasMain ? [] : this.groups, "groups", (group) => `${named(group)} lies at ${whereabouts(group.centre)}.`);
    note("gap", this.gaps, "gaps", (gap) => `There is a gap at ${whereabouts(gap.centre)}.`);
    note("pile", this.piles, "that overlap", (shape) => `${shape.file[0]} overlaps another, at ${whereabouts(shape.centre)}.`);
  }

  listen() {
    const { canvas } = this;
    const spot = (event) => [event.offsetX, event.offsetY];
    let held = null;
    canvas.onpointerdown = (event) => {
      held = { at: spot(event), way: 0 };
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      if (!held) return this.tell(this.shapeAt(spot(event)));
      const [dx, dy] = spot(event).map((value, axis) => held.at[axis] - value);
      held = { at: spot(event), way: held.way + Math.hypot(dx, dy) };
      this.pan(dx, dy);
    };
    canvas.onpointerup = (event) => {
      const shape = held?.way < 5 && this.shapeAt(spot(event));
      held = null;
      if (shape) this.open(shape);
    };
    canvas.onpointercancel = () => (held = null);
    canvas.addEventListener("wheel", (event) => {
      if (document.activeElement !== canvas && !event.ctrlKey) return; // the page scrolls
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, spot(event));
    }, { passive: false });
    const keys = {
      arrowleft: () => this.pan(-80, 0),
      arrowright: () => this.pan(80, 0),
      arrowup: () => this.pan(0, -80),
      arrowdown: () => this.pan(0, 80),
      "+": () => this.zoom(2),
      "=": () => this.zoom(2),
      "-": () => this.zoom(0.5),
      0: () => this.fit(this.home),
      n: () => this.step(1),
      p: () => this.step(-1),
      enter: () => this.selected && this.open(this.selected),
    };
    canvas.onkeydown = (event) => {
      const action = keys[event.key.toLowerCase()];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    };
  }

  // The view is its centre and its span, in the projection's units, so that it holds at any size of the canvas.
  fit(shapes, room = 1.12) {
    this.projection = projectionFor(shapes);
    for (const shape of [...this.shapes, ...this.gaps]) {
      shape.ring = this.projection.ring(shape);
      shape.box = boundsOf(shape.ring);
    }
    const [left, top, right, bottom] = boundsOf(shapes.flatMap((shape) => shape.ring));
    this.centre = [(left + right) / 2, (top + bottom) / 2];
    this.span = [right - left, bottom - top].map((length) => Math.max(length * room, 1e-6));
    this.drawSoon();
  }

  get scale() {
    return Math.min(this.canvas.clientWidth / this.span[0], this.canvas.clientHeight / this.span[1]);
  }

  groundAt([x, y]) {
    const { scale, centre, canvas } = this;
    return [centre[0] + (x - canvas.clientWidth / 2) / scale, centre[1] + (y - canvas.clientHeight / 2) / scale];
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] + dx / this.scale, this.centre[1] + dy / this.scale];
    this.drawSoon();
  }

  zoom(factor, spot) {
    if (this.scale * factor < 0.5 || this.scale * factor > 1e9) return;
    const fixed = spot ? this.groundAt(spot) : this.centre;
    this.centre = this.centre.map((value, axis) => fixed[axis] + (value - fixed[axis]) / factor);
    this.span = this.span.map((length) => length / factor);
    this.drawSoon();
  }

  shapeAt(spot) {
    const [[x, y], pixel] = [this.groundAt(spot), 1 / this.scale];
    const off = ({ box }) => Math.hypot((box[0] + box[2]) / 2 - x, (box[1] + box[3]) / 2 - y) / pixel;
    const near = this.shapes.filter(({ box, file }) =>
      x > box[0] - 7 * pixel && x < box[2] + 7 * pixel && y > box[1] - 7 * pixel && y < box[3] + 7 * pixel && this.chosen.has(file));
    const signed = near.findLast((shape) => this.signed.has(shape) && off(shape) < 7);
    return signed ?? near.findLast((shape) => holds(shape.ring, [x, y])) ?? near.findLast((shape) => off(shape) < 3);
  }

  tell(shape = this.selected) {
    const [path, verdict, numbers] = shape?.file ?? [];
    const shown = this.shapes.filter(({ file }) => this.chosen.has(file)).length;
    const filtered = shown < this.shapes.length ? `The filter picks ${number(shown)} of ${number(this.shapes.length)} footprints.` : "";
    const first = numbers?.length ? `: ${this.findings[numbers[0]][1]}` : "";
    const text = shape ? `${path}: ${verdict}${first}` : filtered;
    const output = this.section.querySelector("output");
    if (output.value !== text) output.value = this.canvas.title = text;
  }

  select(shape) {
    this.selected = shape;
    this.tell();
    this.drawSoon();
  }

  open(shape) {
    this.select(shape);
    setTimeout(() => this.onOpen(shape.file)); // after the click has given its focus to the map
  }

  step(by) {
    const order = this.shapes.filter(({ file }) => this.chosen.has(file)).reverse();
    const at = order.indexOf(this.selected);
    const shape = order.at(at < 0 ? Math.min(by, 0) : (at + by) % order.length);
    if (!shape) return;
    this.fit([shape], 8);
    this.select(shape);
  }

  visit(file) {
    const shapes = this.shapes.filter((shape) => shape.file === file);
    this.fit(shapes, 8);
    this.select(shapes[0]);
    this.canvas.focus();
  }

  highlight(files, verdict) {
    Object.assign(this, { chosen: new Set(files), verdict });
    for (const key of this.section.querySelectorAll(".map-legend button")) key.ariaPressed = key.name === verdict;
    this.select(undefined);
  }

  drawSoon() {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const [context, width, height] = cleared(this.canvas);
    const { scale, centre } = this;
    const place = ([x, y]) => [(x - centre[0]) * scale + width / 2, (y - centre[1]) * scale + height / 2];
    const middle = ({ box }) => place([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]);
    const across = ({ box }) => Math.max(box[2] - box[0], box[3] - box[1]) * scale;
    const [[left, top], [right, bottom]] = [this.groundAt([0, 0]), this.groundAt([width, height])];
    const isSeen = ({ box }) => box[2] >= left && box[0] <= right && box[3] >= top && box[1] <= bottom;
    const view = { context, width, height, place, middle, across, isSeen };
    const labels = this.drawGraticule(view);
    this.drawShapes(view);
    for (const [text, x, y, align] of labels) label(context, text, x, y, "#59636e", align);
    this.drawFlaws(view);
    this.drawScale(view);
    this.drawWorld();
  }

  drawShapes({ context, place, middle, across, isSeen }) {
    const fills = Object.fromEntries(Object.entries(LOOKS).map(([word, look]) => [word, fillOf(context, look)]));
    const seen = this.shapes.filter(isSeen);
    const chosen = seen.filter(({ file }) => this.chosen.has(file));
    context.lineWidth = 0.6;
    for (const shape of [...seen.filter(({ file }) => !this.chosen.has(file)), ...chosen]) {
      const [verdict, size, isChosen] = [shape.file[1], across(shape), this.chosen.has(shape.file)];
      context.fillStyle = !isChosen ? "#0000000f" : size < 2 ? LOOKS[verdict].colour : fills[verdict];
      if (size < 2) {
        context.fillRect(...middle(shape).map((value) => value - 1), 2, 2);
        continue;
      }
      trace(context, shape.ring, place);
      context.fill();
      if (size > 12) Object.assign(context, { strokeStyle: isChosen ? LOOKS[verdict].colour : "#c4c8cc" }).stroke();
    }
    this.signed = new Set(["pass, warned", "incomplete", "fail", "error"].flatMap((word) => {
      const alike = chosen.filter(({ file }) => file[1] === word && this.earnsSign(file));
      return alike.length > MOST_SIGNS ? [] : alike;
    }));
    for (const shape of this.signed) {
      const [{ colour, sign }, [x, y]] = [LOOKS[shape.file[1]], middle(shape)];
      circle(context, x, y, 6, colour, true);
      Object.assign(context, { fillStyle: "#fff", textAlign: "center", font: "bold 10px sans-serif" }).fillText(sign, x, y + 0.5);
    }
    context.font = "12px sans-serif";
    if (this.selected) {
      trace(context, this.selected.ring, place);
      Object.assign(context, { strokeStyle: INK, lineWidth: 3 }).stroke();
    }
  }

  drawFlaws({ context, width, height, middle, across, isSeen }) {
    const named = [];
    const ring = (shape, text) => {
      const [[x, y], radius] = [middle(shape), Math.min(Math.max(13, 0.8 * across(shape)), 60)];
      if (named.some(([a, b]) => Math.hypot(a - x, b - y) < 13)) return;
      named.push([x, y, radius]);
      circle(context, x, y, radius, FLAW);
      label(context, text, x, y - radius - 10, FLAW, "center");
    };
    context.font = "bold 12px sans-serif";
    const groups = this.groups.slice(0, MOST_RINGS);
    for (const group of groups) group.box = boundsOf(group.shapes.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)]));
    for (const group of groups.filter(isSeen)) {
      const isStray = this.strays.includes(group) && group.shapes.length === 1;
      if (isStray || across(group) < 13) ring(group, isStray ? "apart" : counted(group.shapes.length, "footprint"));
    }
    for (const [shapes, text] of [[this.gaps, "gap"], [this.piles, "overlap"]]) {
      const seen = shapes.filter(isSeen);
      if (seen.length <= MOST_RINGS) for (const shape of seen) ring(shape, text);
    }
    const here = vectorOf(this.projection.from(this.centre));
    for (const group of groups.slice(0, MOST_NOTES + 1).filter((one) => !isSeen(one))) {
      const [dx, dy] = middle(group).map((value, axis) => value - [width, height][axis] / 2);
      const share = Math.min((width / 2 - 22) / Math.abs(dx), (height / 2 - 34) / Math.abs(dy));
      const [x, turn] = [width / 2 + dx * share, Math.atan2(dy, dx)];
      const y = Math.min(height / 2 + dy * share, x > this.world.offsetLeft - 20 ? this.world.offsetTop - 22 : height);
      trace(context, [[0, 16], [2.5, 13], [0, -4], [-2.5, 13]], ([by, r]) => [x + r * Math.cos(turn + by), y + r * Math.sin(turn + by)]);
      Object.assign(context, { fillStyle: FLAW }).fill();
      const text = `${counted(group.shapes.length, "footprint")}, ${distance(kilometres(group.centre, here))} away`;
      const half = context.measureText(text).width / 2;
      const at = x + (dx > 0 ? -1 : 1) * (20 + half);
      // A ring's own word stands above it.
      const isFree = (line) => named.every(([a, b, r]) => Math.abs(a - at) > half + r + 12 || line < b - r - 24 || line > b + r + 10);
      const lines = Array.from({ length: 24 }, (_, n) => y + (n % 2 ? 8 : -8) * Math.ceil(n / 2));
      label(context, text, at, lines.find((line) => line > 8 && line < height - 8 && isFree(line)) ?? y, FLAW, "center");
    }
    context.font = "12px sans-serif";
  }

  // Returns the labels, which go above the footprints.
  drawGraticule({ context, width, height, place }) {
    const { to, from, pole } = this.projection;
    const edge = Array.from({ length: 33 }, (_, n) => n / 32).flatMap((t) => [[t, 0], [t, 1], [0, t], [1, t]]);
    let [west, south, east, north] = boundsOf(edge.map(([x, y]) => from(this.groundAt([x * width, y * height]))));
    const [poleX, poleY] = place([0, 0]);
    const showsPole = pole && poleX > 0 && poleX < width && poleY > 0 && poleY < height;
    if (showsPole) [west, east, south, north] = [-180, 179.9, pole > 0 ? south : -90, pole > 0 ? 90 : north];
    [south, north] = [Math.max(south, -90), Math.min(north, 90)];
    const labels = [];
    const lines = (low, high, most, point, text, align) => {
      const step = GRATICULE.findLast((degrees) => (high - low) / degrees <= most) ?? 90;
      for (let n = Math.ceil(low / step); n * step <= high; n++) {
        const points = Array.from({ length: 129 }, (_, at) => place(to(point(n * step, at / 128))));
        context.beginPath();
        for (const [x, y] of points) context.lineTo(x, y);
        context.stroke();
        const first = points.find(([x, y]) => x > (align === "left" ? 3 : 24) && x < width - 30 && y > 9 && y < height - 30);
        if (first) labels.push([text(n * step), ...first, align]);
      }
    };
    Object.assign(context, { strokeStyle: "#c9cdd2", lineWidth: 0.8 });
    const [near, far] = pole > 0 ? [south, north] : [north, south];
    const meridian = (lon, t) => [lon, near + (far - near) * t];
    lines(west, east, showsPole ? 12 : Math.max(3, width / 110), meridian, (lon) => angle(wrapped(lon), "EW"), "center");
    lines(south, north, showsPole ? 4 : height / 90, (lat, t) => [west + (east - west) * t, lat], (lat) => angle(lat, "NS"), "left");
    return labels;
  }

  // True along a parallel through the middle of the view.
  drawScale({ context, width, height }) {
    const [a, b] = [0, 1].map((dx) => vectorOf(this.projection.from(this.groundAt([width / 2 + dx, height / 2]))));
    const perPixel = kilometres(a, b);
    const power = 10 ** Math.floor(Math.log10(130 * perPixel));
    const length = [5, 2, 1].map((digit) => digit * power).find((km) => km <= 130 * perPixel);
    if (!length) return;
    context.beginPath();
    for (const [x, y] of [[0, 6], [0, 0], [1, 0], [1, 6]]) context.lineTo(12 + (x * length) / perPixel, height - 12 - y);
    for (const [strokeStyle, lineWidth] of [["#fff", 5], [INK, 1.5]]) Object.assign(context, { strokeStyle, lineWidth }).stroke();
    label(context, distance(length), 18 + length / perPixel, height - 15);
  }

  drawWorld() {
    const [context, width, height] = cleared(this.world);
    const place = ([lon, lat]) => [(0.5 + wrapped(lon) / 360) * width, (0.5 - lat / 180) * height];
    for (let n = 1; n < 12; n++) {
      context.fillStyle = n === 6 ? "#9aa1a9" : "#e2e4e7";
      context.fillRect((n * width) / 12, 0, 0.7, height);
      if (n % 2 === 0) context.fillRect(0, (n * height) / 12, width, 0.7);
    }
    for (const group of this.groups.slice(0, 2000).reverse()) {
      circle(context, ...place(degreesOf(group.centre)), 2, this.strays.includes(group) ? FLAW : INK, true);
    }
    const [x, y] = place(this.projection.from(this.centre));
    Object.assign(context, { strokeStyle: INK, lineWidth: 1 }).strokeRect(x - 6, y - 5, 12, 10);
  }
}
