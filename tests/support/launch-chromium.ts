import { chromium, type Browser } from 'playwright-core';
import { findChromium, howToGet } from './find-tool';

const NO_NETWORK = [
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** It can reach nothing but this machine's loopback address. */
export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(howToGet('chromium'));
  return chromium.launch({ executablePath, args: NO_NETWORK });
}
