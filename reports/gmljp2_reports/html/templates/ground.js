
// The footprints as shapes on the globe: how they are projected, which lie together, and where they leave gaps.
const RADIAN = Math.PI / 180;
const KM_PER_DEGREE = 111.195;
const POLAR = 75; // the latitude from which a map is centred on the pole
const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);
const median = (values) => Float64Array.from(values).sort()[values.length >> 1];
const chord = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const kilometres = (a, b) => (2 * Math.asin(Math.min(1, chord(a, b) / 2)) * KM_PER_DEGREE) / RADIAN;
const degreesOf = ([x, y, z]) => [Math.atan2(y, x) / RADIAN, Math.atan2(z, Math.hypot(x, y)) / RADIAN];

function vectorOf([lon, lat]) {
  const r = Math.cos(lat * RADIAN);
  return [r * Math.cos(lon * RADIAN), r * Math.sin(lon * RADIAN), Math.sin(lat * RADIAN)];
}

function meanOf(vectors) {
  const sum = [0, 1, 2].map((axis) => vectors.reduce((total, vector) => total + vector[axis], 0));
  const length = Math.hypot(...sum);
  return length > 1e-9 ? sum.map((value) => value / length) : [1, 0, 0];
}

function boundsOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

function shapeOf(file, steps) {
  const points = [];
  for (let at = 0, lon = 0, lat = 0; at < steps.length; at += 2) {
    points.push([(lon += steps[at]) / 1e7, (lat += steps[at + 1]) / 1e7]);
  }
  const vectors = points.map(vectorOf);
  const [west, south, east, north] = boundsOf(points);
  const turn = Math.round((points.at(-1)[0] - points[0][0]) / 360); // not 0 if it goes round a pole
  const isWide = !turn && east - west > 180 && north - south > 90 - POLAR;
  const centre = isWide ? vectorOf([(west + east) / 2, (south + north) / 2]) : meanOf(vectors);
  return { file, points, turn, centre, size: 2 * Math.max(...vectors.map((vector) => chord(vector, centre))) };
}

// A projection gives degrees of arc, with y downwards.
function projectionFor(shapes) {
  const [lon0, lat0] = degreesOf(meanOf(shapes.map((shape) => shape.centre)));
  const pole = Math.sign(lat0);
  const nearest = shapes.reduce((least, { points }) => Math.min(least, ...points.map(([, lat]) => pole * lat)), 90);
  if (Math.abs(lat0) > POLAR && nearest > 0) {
    const isCentral = 3 * (90 - Math.abs(lat0)) < 90 - nearest;
    const down = isCentral ? 90 - 90 * pole : lon0;
    const to = ([lon, lat]) => {
      const [r, angle] = [90 - pole * lat, (lon - down) * RADIAN];
      return [r * Math.sin(angle), pole * r * Math.cos(angle)];
    };
    const from = ([x, y]) => [down + Math.atan2(x, pole * y) / RADIAN, pole * (90 - Math.hypot(x, y))];
    return { pole, to, from, ring: (shape) => shape.points.map(to) };
  }
  const squeeze = Math.cos(Math.min(Math.abs(lat0), POLAR) * RADIAN);
  const to = ([lon, lat]) => [(lon - lon0) * squeeze, -lat];
  function ring({ points, turn }) {
    const [[lon, lat], [west, , east]] = [points[0], boundsOf(points)];
    const [end, top] = [lon + 360 * turn, 90 * Math.sign(lat)];
    const shift = 360 * Math.round(((west + east) / 2 - lon0) / 360);
    return [...points, ...(turn ? [[end, lat], [end, top], [lon, top]] : [])].map(([x, y]) => to([x - shift, y]));
  }
  return { pole: 0, to, from: ([x, y]) => [lon0 + x / squeeze, -y], ring };
}

// Shapes lie together if a chain of steps of a few tiles' width joins them. The largest group comes first.
function groupsOf(shapes) {
  const side = 1.5 * median(shapes.map((shape) => shape.size)) || 1e-7;
  const cells = new Map();
  for (const shape of shapes) {
    const at = shape.centre.map((value) => Math.floor(value / side));
    if (!cells.has(`${at}`)) cells.set(`${at}`, { at, shapes: [] });
    cells.get(`${at}`).shapes.push(shape);
  }
  const groups = [];
  for (const [key, first] of cells) {
    const reached = [first];
    cells.delete(key);
    for (const { at: [x, y, z] } of reached) {
      for (let n = 0; n < 27; n++) {
        const near = `${x + (n % 3) - 1},${y + (Math.floor(n / 3) % 3) - 1},${z + Math.floor(n / 9) - 1}`;
        if (cells.has(near)) reached.push(cells.get(near));
        cells.delete(near);
      }
    }
    const members = reached.flatMap((cell) => cell.shapes);
    groups.push({ shapes: members, centre: meanOf(members.map((shape) => shape.centre)) });
  }
  return groups.sort((a, b) => b.shapes.length - a.shapes.length);
}

function trace(context, ring, place) {
  context.beginPath();
  for (const point of ring) context.lineTo(...place(point));
  context.closePath();
}

// Paints the shapes and reads them back. A gap is bare ground that they enclose, and a pile a centre that two cover.
function flawsOf(shapes) {
  const projection = projectionFor(shapes);
  const rings = shapes.map(projection.ring);
  const boxes = rings.map(boundsOf);
  const [left, top, right, bottom] = boundsOf(rings.flat());
  const tile = median(boxes.map(([x0, y0, x1, y1]) => Math.min(x1 - x0, y1 - y0)));
  const scale = Math.min(40 / tile, Math.sqrt(2e6 / (right - left) / (bottom - top)), 8000 / Math.max(right - left, bottom - top));
  if (shapes.length < 2 || !(tile * scale >= 3)) return { gaps: [], piles: [] };
  const [width, height] = [right - left, bottom - top].map((length) => Math.ceil(length * scale) + 4);
  const context = Object.assign(element("canvas", ""), { width, height }).getContext("2d", { willReadFrequently: true });
  const place = ([x, y]) => [(x - left) * scale + 2, (y - top) * scale + 2];
  Object.assign(context, { globalCompositeOperation: "lighter", fillStyle: "rgb(0 0 0 / 25%)" });
  for (const ring of rings) {
    trace(context, ring, place);
    context.fill();
  }
  const { data } = context.getImageData(0, 0, width, height);
  const piles = shapes.filter((_, n) => {
    const [x, y] = place([(boxes[n][0] + boxes[n][2]) / 2, (boxes[n][1] + boxes[n][3]) / 2]).map(Math.floor);
    return data[4 * (y * width + x) + 3] > 110;
  });
  const gaps = [];
  const isBare = (pixel) => data[4 * pixel + 3] < 12;
  for (let start = 0; start < width * height; start++) {
    if (!isBare(start)) continue;
    const reached = [start];
    data[4 * start + 3] = 255;
    for (const pixel of reached) {
      for (const next of [pixel - 1, pixel + 1, pixel - width, pixel + width]) {
        if (!isBare(next)) continue;
        data[4 * next + 3] = 255;
        reached.push(next);
      }
    }
    if (start === 0 || reached.length < (tile * scale) ** 2 / 25) continue; // the outside, or a sliver
    const [x0, y0, x1, y1] = boundsOf(reached.map((pixel) => [pixel % width, Math.floor(pixel / width)]));
    const corners = [[x0, y0], [x1 + 1, y0], [x1 + 1, y1 + 1], [x0, y1 + 1]];
    const points = corners.map(([x, y]) => projection.from([(x - 2) / scale + left, (y - 2) / scale + top]));
    gaps.push({ points, turn: 0, centre: meanOf(points.map(vectorOf)) });
  }
  return { gaps, piles };
}
