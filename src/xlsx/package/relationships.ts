import type { Element } from '@borgar/simple-xml';
import type { Package } from './package';
import { children } from './xml';

export interface Relationship {
  id: string;
  /** The last word of the type, such as `worksheet`. Strict files differ only in what comes before. */
  kind: string;
  /** What comes before. It is also the namespace of `r:id`. */
  namespace: string;
  path: string;
}

export const CONTENT_TYPES = '[Content_Types].xml';

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The owner `''` is the package itself. */
export function relationshipsPath(owner: string): string {
  const folder = folderOf(owner);
  return `${folder}_rels/${owner.slice(folder.length)}.rels`;
}

function resolve(parts: Package, owner: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[\\/]/.test(target) ? target : folderOf(owner) + target).split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  const path = steps.join('/');
  return parts.has(path) ? path : path.replaceAll('%20', ' ');
}

export function readRelationships(parts: Package, owner: string): Relationship[] {
  const path = relationshipsPath(owner);
  if (!parts.has(path)) return [];
  return children(parts.readXml(path), 'Relationship').map((element) => {
    const type = element.getAttribute('Type') ?? '';
    const slash = type.lastIndexOf('/');
    return {
      id: element.getAttribute('Id') ?? '',
      kind: type.slice(slash + 1),
      namespace: type.slice(0, slash),
      path: resolve(parts, owner, element.getAttribute('Target') ?? ''),
    };
  });
}

export function relationshipsById(parts: Package, owner: string): Map<string, Relationship> {
  return new Map(readRelationships(parts, owner).map((related) => [related.id, related]));
}

/** The element's `r:id`, under any prefix. */
export function relationshipId(element: Element): string | undefined {
  return [...element.attributes].find(({ localName }) => localName === 'id')?.value;
}

/** The first part of this kind that the owner points to and that exists. */
export function findRelated(parts: Package, owner: string, kind: string): Relationship | undefined {
  return readRelationships(parts, owner).find((related) => related.kind === kind && parts.has(related.path));
}
