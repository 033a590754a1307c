import type { Model } from '../../model/model';
import type { Workbook } from '../../workbook/workbook';
import { Store } from '../store';
import type { Caption, Subject } from './caption';
import type { CellCache } from './read-randomness';

const MILLISECONDS_BEFORE_READING = 150;

/** The captions of whatever is on show, by the JSON of their subjects. They are read together. */
export class CaptionStore extends Store<{ captions: Map<string, Caption | undefined> }> {
  private readonly watched = new Set<{ key: string }>();
  private timer?: ReturnType<typeof setTimeout>;
  private readCount = 0;
  private cache: CellCache = new Map();

  /** `currentModel` gives none while Excel has more pressing work. */
  constructor(
    private readonly workbook: Workbook,
    private readonly currentModel: () => Model | undefined,
  ) {
    super({ captions: new Map() });
  }

  /** Until the returned function is called. Its caption is then forgotten, since the cells may change unseen. */
  watch(key: string): () => void {
    const entry = { key };
    this.watched.add(entry);
    this.readSoon();
    return () => {
      this.watched.delete(entry);
      if (![...this.watched].some((other) => other.key === key)) this.state.captions.delete(key);
    };
  }

  /** For when the workbook may have changed. An edit of the form alone needs none. */
  refresh(): void {
    // A new one, since a read that is under way may still fill the old.
    this.cache = new Map();
    this.readSoon();
  }

  private readSoon(): void {
    clearTimeout(this.timer);
    const count = ++this.readCount;
    this.timer = setTimeout(() => void this.read(count), MILLISECONDS_BEFORE_READING);
  }

  private async read(count: number): Promise<void> {
    const model = this.currentModel();
    const keys = [...this.watched].map(({ key }) => key);
    if (!model || keys.length === 0) return;
    const subjects = keys.map((key) => JSON.parse(key) as Subject);
    // The form works without captions, as it must while a cell is being edited.
    const captions = await import('./read-captions')
      .then(({ readCaptions }) => readCaptions(this.workbook, model, subjects, this.cache))
      .catch(() => []);
    const wanted = new Set([...this.watched].map(({ key }) => key));
    const entries = keys
      .map((key, index) => [key, captions[index]] as const)
      .filter(([key]) => wanted.has(key));
    if (count === this.readCount) this.set({ captions: new Map(entries) });
  }
}
