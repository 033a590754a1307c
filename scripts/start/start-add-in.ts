import { resolve } from 'node:path';
import type { Certificate } from './certificate';
import { hasDesktopExcel, SIDELOAD } from './sideload';

/** What starting does to the machine. */
export interface Machine {
  platform: NodeJS.Platform;
  trustedCertificate(): Promise<Certificate>;
  untrustedCertificate(): Promise<Certificate>;
  servePane(certificate: Certificate): Promise<string>;
  runCommand(command: string): Promise<boolean>;
  print(text: string): void;
}

function webInstructions(url: string, { authorityToTrust }: Certificate): string {
  const trust =
    `Make your browser trust the certificate: open ${url} and accept the warning,\n` +
    `     or import ${authorityToTrust} as an authority in the browser's certificate settings.`;
  const steps = [
    ...(authorityToTrust ? [trust] : []),
    'Open a workbook in Excel on the web.',
    'Choose Home > Add-ins > More Settings (or More Add-ins > My Add-ins) > Upload My Add-in,\n' +
      `     and pick ${resolve('manifest.xml')}`,
    'Choose Optimization > Solve. If the browser asks, allow access to the local network.',
  ];
  return ['To use it in Excel on the web:', ...steps.map((step, index) => `  ${index + 1}. ${step}`)].join(
    '\n',
  );
}

async function chooseCertificate(machine: Machine): Promise<Certificate> {
  if (hasDesktopExcel(machine.platform)) {
    try {
      return await machine.trustedCertificate();
    } catch (error) {
      machine.print(
        `Desktop Excel needs a trusted certificate, and none could be installed. ${String(error)}`,
      );
    }
  }
  return machine.untrustedCertificate();
}

/** Serves the pane, then opens it in desktop Excel or, failing that, says how to use Excel on the web. */
export async function startAddIn(machine: Machine): Promise<void> {
  const certificate = await chooseCertificate(machine);
  const url = await machine.servePane(certificate);
  machine.print(`\nThe pane is served at ${url} until you press Ctrl-C.`);

  if (!certificate.authorityToTrust) {
    machine.print(
      "Opening Excel. The first time, this downloads Microsoft's sideloading tool, which is large.",
    );
    if (await machine.runCommand(SIDELOAD)) {
      machine.print('In Excel, choose Optimization > Solve. `npm stop` removes the add-in.');
      return;
    }
    machine.print('The add-in could not be loaded into desktop Excel.');
  }
  machine.print(webInstructions(url, certificate));
}
