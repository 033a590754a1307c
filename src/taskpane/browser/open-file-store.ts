import type { Example } from '../../examples/example';
import { messageOf } from '../../solve/message-of';
import { Store } from '../store';
import type { FileHost } from './file-host';
import { download, openExample, openFile } from './files';
import type { Decision } from './unsaved-dialog';

interface OpenFileState {
  host?: FileHost;
  /** Goes up with each change of file, which needs a new pane. */
  fileCount: number;
  /** The name of the file that is being read. */
  opening?: string;
  /** What takes the open file's place once the user has decided about its changes. */
  waiting?: { next?: FileHost };
  failure?: string;
}

/** Reading a large file holds up the page, which should first say so. */
const MILLISECONDS_TO_PAINT = 30;

/** The one file that is open. It gives way only to a file that opened, and never with changes unasked. */
export class OpenFileStore extends Store<OpenFileState> {
  constructor() {
    super({ fileCount: 0 });
  }

  private show(host: FileHost | undefined): void {
    this.set({ host, fileCount: this.state.fileCount + 1, waiting: undefined, failure: undefined });
  }

  private replaceWith(next: FileHost | undefined): void {
    if (this.state.host?.state.unsaved) this.set({ waiting: { next } });
    else this.show(next);
  }

  private async open(name: string, read: () => Promise<FileHost>): Promise<void> {
    if (this.state.opening !== undefined) return;
    this.set({ opening: name, failure: undefined });
    await new Promise((resolve) => setTimeout(resolve, MILLISECONDS_TO_PAINT));
    try {
      this.replaceWith(await read());
    } catch (error) {
      this.set({ failure: `${name}: ${messageOf(error)}` });
    }
    this.set({ opening: undefined });
  }

  readonly openFiles = ([file, ...others]: File[]): void => {
    if (others.length > 0) this.set({ failure: 'Drop one file at a time.' });
    else if (file) void this.open(file.name, () => openFile(file));
  };

  readonly openExample = (example: Example): void =>
    void this.open(example.title, () => openExample(example));

  readonly close = (): void => this.replaceWith(undefined);

  readonly dismissFailure = (): void => this.set({ failure: undefined });

  /** Returns whether it worked. */
  readonly download = (): boolean => {
    try {
      download(this.state.host!);
      return true;
    } catch (error) {
      this.set({ failure: `The copy could not be made. ${messageOf(error)}` });
      return false;
    }
  };

  readonly decide = (decision: Decision): void => {
    if (decision === 'discard' || (decision === 'download' && this.download()))
      this.show(this.state.waiting?.next);
    else this.set({ waiting: undefined });
  };
}
