import { InputError } from '../../workbook/input-error';
import { counted } from '../../model/wording';
import { printLines, type Terminal } from '../terminal';
import { siteAddress } from './site-address';
import { siteFiles } from './site-files';
import { writeSite } from './write-site';

export interface DeployFlags {
  url: string;
  out: string;
}

export async function deployCommand(
  { url, out }: DeployFlags,
  terminal: Terminal,
  packageRoot: string,
): Promise<void> {
  const address = siteAddress(url);
  if (out.trim() === '') throw new InputError('--out: name a folder.');
  const files = await siteFiles(packageRoot, address);
  await writeSite(out, files);
  printLines(terminal, [
    `Wrote ${counted(files.size, 'file')} to ${out}`,
    `Copy what is in that folder to the web server, so that it appears at ${address}`,
    `Then send people to ${address}guide.html`,
  ]);
}
