import { BoundTimeline } from '../../../src/taskpane/run/bound-timeline';

const at = (seconds, target, bound) => ({
  seconds,
  bound,
  boundHistory: [],
  best: { violation: 0, outputs: [target] },
});

test('the bound is followed against time, and forgotten when it is withdrawn', () => {
  const timeline = new BoundTimeline();
  expect(timeline.extend(at(0.5, 90, 120))).toBeUndefined();
  expect(timeline.extend(at(2, 100, 110))).toEqual({
    history: [
      { evaluations: 0.5, target: 90 },
      { evaluations: 2, target: 100 },
    ],
    boundHistory: [
      { evaluations: 0.5, target: 120 },
      { evaluations: 2, target: 110 },
    ],
    evaluations: 2,
  });
  expect(timeline.extend(at(3, 115, undefined))).toBeUndefined();
  timeline.extend(at(4, 115, 130));
  expect(timeline.extend(at(5, 115, 125))!.boundHistory!.map(({ target }) => target)).toEqual([130, 125]);
});
