/** Lines below and above a function of one operand, for any operator of the table. */
import { type Enclosure, type Interval, isEmpty, isPoint } from '../../../expression/enclosure';
import type { Node, NodeId } from '../../../expression/graph';
import { clamp } from '../../geometry';
import type { Work } from '../../work';
import { Curve } from './curve';
import { FEW_VALUES, hullCorners, outlineOf, type PlanePoint } from './outline';

/** With the side 1 the function is on or above the line, and with -1 on or below it. */
export interface Line {
  side: number;
  slope: number;
  intercept: number;
}

export interface Envelope {
  operand: NodeId;
  firstLines(): Line[];
  /** The lines that are closest at a place. */
  linesAt(x: number): Line[];
}

/** More than the error of any operator's value or slope. */
const LINE_SLACK = 2e-12;

export function envelopeOf(node: Node, ranges: Enclosure[], work: Work): Envelope | undefined {
  const varying = node.operands.filter((id) => !isPoint(ranges[id]));
  if (varying.length !== 1 || node.operands.some((id) => ranges[id].mayFail)) return undefined;
  const curve = new Curve(node, varying[0], ranges, work);
  const { low, high, isWhole } = curve.domain;
  if (isEmpty(curve.domain)) return undefined;
  const curvature = isWhole && high - low < FEW_VALUES ? 'unknown' : curve.curvature(curve.domain);
  if (curvature !== 'unknown') return tangentsAndSecant(curve, curvature === 'concave' ? -1 : 1);
  return high - low < Infinity ? hullEnvelope(curve) : undefined;
}

/** The line of this slope that has all the points on one side. */
function lineBeyond(points: PlanePoint[], slope: number, side: number): Line {
  let least = Infinity;
  for (const [x, y] of points)
    least = Math.min(least, side * (y - slope * x) - LINE_SLACK * (Math.abs(y) + Math.abs(slope * x)));
  return { side, slope, intercept: side * least };
}

/** The ends and the middle, with stand-ins where an end is missing. */
function samplesOf({ low, high }: Interval): number[] {
  if (high - low < Infinity) return [low, (low + high) / 2, high];
  const centre = clamp(0, low, high);
  return [-100, -1, 0, 1, 100].map((offset) => clamp(centre + offset * (1 + Math.abs(centre)), low, high));
}

/** The side is that of the tangents. */
function tangentsAndSecant(curve: Curve, side: number): Envelope {
  const { low, high } = curve.domain;
  const tangentAt = (place: number): Line => {
    let x = clamp(place, low, high);
    let [value, slope] = curve.valueAndSlope(x);
    if (!(Math.abs(slope) < 1e9)) {
      // At a pole or the foot of a root, a little further in.
      x += (x - low < high - x ? 1e-3 : -1e-3) * Math.min(high - low, 1 + Math.abs(x));
      [value, slope] = curve.valueAndSlope(x);
    }
    return lineBeyond([[x, value]], slope, side);
  };
  return {
    operand: curve.operand,
    firstLines() {
      const ends = [low, high].map((x): PlanePoint => [
        x,
        Number.isFinite(x) ? curve.valueAndSlope(x)[0] : NaN,
      ]);
      const secant = lineBeyond(ends, (ends[1][1] - ends[0][1]) / (high - low), -side);
      return [secant, ...[...new Set(samplesOf(curve.domain))].map(tangentAt)];
    },
    linesAt: (x) => [tangentAt(x)],
  };
}

function hullEnvelope(curve: Curve): Envelope {
  const outline = outlineOf(curve);
  const hulls = [1, -1].map((side) => ({ side, corners: hullCorners(outline, side) }));
  const linesAt = (places: number[]): Line[] =>
    hulls.flatMap(({ side, corners }) => {
      if (corners.length < 2) return [];
      const edgeAt = (place: number): number => {
        const next = corners.findIndex(([x], i) => i > 0 && x >= place);
        return next < 0 ? corners.length - 1 : next;
      };
      return [...new Set(places.map(edgeAt))].map((edge) => {
        const [[x0, y0], [x1, y1]] = [corners[edge - 1], corners[edge]];
        return lineBeyond(corners, (y1 - y0) / (x1 - x0), side);
      });
    });
  return {
    operand: curve.operand,
    firstLines: () => linesAt(samplesOf(curve.domain)),
    linesAt: (x) => linesAt([x]),
  };
}
