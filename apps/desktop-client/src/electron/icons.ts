// Electron and the installers take bitmaps only, so the icons are drawn here from strokes on a 32-unit grid.
import { crc32, deflateSync } from 'node:zlib';

type Point = readonly [number, number];
type Colour = readonly [number, number, number];

const CURVE_STEPS = 36;

function curve([a, b, c, d]: Point[]): Point[] {
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const [t, u] = [step / CURVE_STEPS, 1 - step / CURVE_STEPS];
    const along = (axis: 0 | 1): number =>
      u ** 3 * a![axis] + 3 * u * t * (u * b![axis] + t * c![axis]) + t ** 3 * d![axis];
    return [along(0), along(1)];
  });
}

/** "x,y x,y …" is a line through the points, and "~" before four of them a Bézier curve. */
const GLYPHS = {
  wave: [
    '5.5,16 7.5,16',
    '~7.5,16 9.5,16 9,9 11.5,9',
    '~11.5,9 14,9 13.5,23 16,23',
    '~16,23 18.5,23 17.5,13 20,13',
    '~20,13 21.8,13 21.5,16 23.5,16',
    '23.5,16 26.5,16',
  ],
  microphone: ['15,8 15,15 17,15 17,8 15,8', '~10,15 10,23 22,23 22,15', '16,21 16,25'],
  pause: ['12,10 12,22', '20,10 20,22'],
  dots: ['9,16 9.5,16', '15.75,16 16.25,16', '22.5,16 23,16'],
  tick: ['9,17 14,22 23,11'],
  alert: ['16,8 16,18', '16,23 16,23.5'],
};
export type Glyph = keyof typeof GLYPHS;

const GREEN: Colour = [18, 112, 95];
const COLOURS: Partial<Record<Glyph, Colour>> = { microphone: [194, 57, 43], alert: [183, 121, 31] };

function segmentsOf(glyph: Glyph): [Point, Point][] {
  return GLYPHS[glyph].flatMap((stroke) => {
    const given = [...stroke.matchAll(/([\d.]+),([\d.]+)/g)].map(([, x, y]): Point => [Number(x), Number(y)]);
    const points = stroke.startsWith('~') ? curve(given) : given;
    return points.slice(1).map((point, index): [Point, Point] => [points[index]!, point]);
  });
}

function distance(x: number, y: number, [[ax, ay], [bx, by]]: [Point, Point]): number {
  const [dx, dy] = [bx - ax, by - ay];
  const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(x - ax - t * dx, y - ay - t * dy);
}

function png(sizePx: number, rows: Uint8Array): Buffer {
  const number = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name: string, ...data: Uint8Array[]): Buffer[] => {
    const content = Buffer.concat([Buffer.from(name), ...data]);
    return [number(content.length - name.length), content, number(crc32(content))];
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    // Eight bits each of red, green, blue and alpha.
    ...chunk('IHDR', number(sizePx), number(sizePx), Uint8Array.of(8, 6, 0, 0, 0)),
    ...chunk('IDAT', deflateSync(rows)),
    ...chunk('IEND'),
  ]);
}

/** A PNG. macOS tints a `template` itself, so there the glyph is a hole. `margin` is in grid units. */
export function drawIcon(glyph: Glyph, sizePx: number, { template = false, margin = 0 } = {}): Buffer {
  const segments = segmentsOf(glyph);
  const unit = (32 + 2 * margin) / sizePx;
  const cover = (outside: number): number => Math.max(0, Math.min(1, 0.5 - outside / unit));
  const strokeRadius = sizePx > 64 ? 1.1 : 1.5;
  const rowBytes = 1 + 4 * sizePx;
  const rows = new Uint8Array(rowBytes * sizePx);
  for (let row = 0; row < sizePx; row++) {
    for (let column = 0; column < sizePx; column++) {
      const [x, y] = [(column + 0.5) * unit - margin, (row + 0.5) * unit - margin];
      const tile = cover(
        Math.hypot(Math.max(0, Math.abs(x - 16) - 7), Math.max(0, Math.abs(y - 16) - 7)) - 9,
      );
      const ink = cover(
        segments.reduce((least, line) => Math.min(least, distance(x, y, line)), 32) - strokeRadius,
      );
      const colour = (COLOURS[glyph] ?? GREEN).map((part) => (template ? 0 : part + (255 - part) * ink));
      rows.set([...colour, 255 * tile * (template ? 1 - ink : 1)], row * rowBytes + 1 + 4 * column);
    }
  }
  return png(sizePx, rows);
}
