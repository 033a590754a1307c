import { isEmpty, isPoint } from '../../../expression/enclosure';
import type { Curve } from './curve';

export type PlanePoint = [x: number, y: number];

/** A whole operand with no more values than this has the hull of just those. */
export const FEW_VALUES = 48;
/** How often the domain is halved where the curvature is known, and where it is not. */
const DEPTH = { least: 3, most: 6 };

/** Points whose convex hull holds the curve's graph. A `y` is infinite where the graph has no bound. */
export function outlineOf(curve: Curve): PlanePoint[] {
  const points: PlanePoint[] = [];
  const { domain } = curve;
  const addBox = (low: number, high: number): void => {
    const value = curve.enclose({ low, high });
    if (!isEmpty(value))
      points.push([low, value.low], [low, value.high], [high, value.low], [high, value.high]);
  };
  /** A piece that bends one way lies between its chord and its middle tangent. */
  const addTrapezium = (low: number, high: number): void => {
    const middle = (low + high) / 2;
    const [value, slope] = curve.valueAndSlope(middle);
    const corners = [low, high].flatMap((x): PlanePoint[] => [
      [x, curve.valueAndSlope(x)[0]],
      [x, value + slope * (x - middle)],
    ]);
    if (corners.every(([, y]) => Number.isFinite(y))) points.push(...corners);
    else addBox(low, high);
  };
  const addPiece = (low: number, high: number, depth: number): void => {
    const isBent = curve.curvature({ low, high }) !== 'unknown';
    if (isBent && depth >= DEPTH.least) return addTrapezium(low, high);
    if (!isBent && (depth >= DEPTH.most || isPoint(curve.enclose({ low, high })))) return addBox(low, high);
    const middle = low < 0 && high > 0 ? 0 : (low + high) / 2;
    addPiece(low, middle, depth + 1);
    addPiece(middle, high, depth + 1);
  };
  const count = domain.high - domain.low;
  if (domain.isWhole && count < FEW_VALUES)
    for (let i = 0; i <= count; i++) addBox(domain.low + i, domain.low + i);
  else addPiece(domain.low, domain.high, 0);
  return points;
}

/** The corners of the lower hull (`side` 1) or the upper one (-1), from left to right, by Andrew's monotone chain. */
export function hullCorners(points: PlanePoint[], side: number): PlanePoint[] {
  if (points.some(([, y]) => side * y === -Infinity)) return [];
  const corners: PlanePoint[] = [];
  const finite = points.filter(([, y]) => Number.isFinite(y));
  for (const [x, y] of finite.sort((a, b) => a[0] - b[0] || side * (a[1] - b[1]))) {
    if (corners.at(-1)?.[0] === x) continue;
    while (corners.length >= 2) {
      const [[x0, y0], [x1, y1]] = [corners[corners.length - 2], corners[corners.length - 1]];
      if (side * ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) > 0) break;
      corners.pop();
    }
    corners.push([x, y]);
  }
  return corners;
}
