import { VERSION } from '../../solve/version';
import { escapeMarkup } from './escape-markup';
import { htmlPage } from './html-page';

const STYLE = `
  body { font: 15px/1.45 'Segoe UI', system-ui, sans-serif; max-width: 62em; margin: 1.5em auto; padding: 0 1em; }
  h1 { font-size: 1.7em; margin: 0; }
  h2 { font-size: 1.3em; margin: 1em 0 0.3em; }
  h3 { font-size: 1.05em; margin: 0.8em 0 0.3em; }
  img { display: block; box-sizing: border-box; border: 1px solid #8888; }
  p, ol { margin: 0.4em 0; }
  ol { padding-left: 1.4em; }
  a, code { overflow-wrap: anywhere; }
  .illustrated { display: flex; flex-wrap: wrap; align-items: start; gap: 0.5em 2.5em; }
  .illustrated > :first-child { flex: 1 1 18em; }
  .ways { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22em, 100%), 1fr)); gap: 0 2.5em; }
  @media print { body { font-size: 9pt; line-height: 1.3; margin: 0; } img { max-height: 4cm; } }`;

const WAYS = String.raw`
<section>
  <h3>Excel on the web</h3>
  <ol>
    <li>Open a workbook and choose <b>Home &gt; Add-ins &gt; More Settings</b> (or <b>More Add-ins &gt; My Add-ins</b>).</li>
    <li>Choose <b>Upload My Add-in</b> (it may be under <b>Manage My Add-ins</b>), pick manifest.xml, and choose <b>Upload</b>.</li>
  </ol>
  <p>This browser remembers it. Upload it again in another one, or after clearing the browser's data.</p>
</section>
<section>
  <h3>Mac</h3>
  <ol>
    <li>In Finder, press Command-Shift-G and go to <code>~/Library/Containers/com.microsoft.Excel/<wbr>Data/Documents</code></li>
    <li>Put manifest.xml into the folder <code>wef</code> there. Make that folder if it is missing.</li>
    <li>Restart Excel, open a workbook, and pick evosheet under <b>Home &gt; Add-ins</b>.</li>
  </ol>
</section>
<section>
  <h3>Windows</h3>
  <ol>
    <li>Put manifest.xml into a folder of its own. Share it (right-click, <b>Properties &gt; Sharing &gt; Share</b>) and note its network path, such as <code>\\MYPC\addins</code></li>
    <li>In Excel, open <b>File &gt; Options &gt; Trust Center &gt; Trust Center Settings &gt; Trusted Add-in Catalogs</b>.</li>
    <li>Enter the path as <b>Catalog Url</b>, choose <b>Add catalog</b>, tick <b>Show in Menu</b>, and restart Excel.</li>
    <li>Choose <b>Home &gt; Add-ins &gt; Advanced</b> (or <b>More Add-ins</b>), then <b>Shared Folder</b>, evosheet and <b>Add</b>.</li>
  </ol>
</section>
<section>
  <h3>A whole class or firm</h3>
  <p>The other three ways are meant for trying an add-in out. For lasting use, ask a Microsoft 365 administrator to deploy it centrally:</p>
  <ol>
    <li>In the admin center, open <b>Settings &gt; Integrated apps &gt; Upload custom apps</b>.</li>
    <li>Choose the type <b>Office Add-in</b> and upload manifest.xml.</li>
    <li>Pick the users or groups, and finish. It can take a day or more to reach their ribbons.</li>
  </ol>
</section>`;

/** The page that a class or a client is sent. `examples` are file names in examples/. */
export function guide(address: string, examples: string[]): string {
  const link = (path: string, text: string, attributes = ''): string =>
    `<a href="${escapeMarkup(address + path)}"${attributes}>${escapeMarkup(text)}</a>`;
  const exampleLinks = examples.map((name) => link(`examples/${name}`, name.replace('.xlsx', '')));
  const body = `<main>
<h1>Get started with evosheet</h1>
<p>evosheet searches for the global optimum of a spreadsheet model. It works on your own computer, and sends your workbook nowhere.
This page gets you to a first answer, and ${link('manual/pane.html', 'the manual')} goes on from there.</p>
<h2>In your browser, with nothing to install</h2>
<div class="illustrated">
<ol>
  <li>Open ${link('', address)}.</li>
  <li>Drop your workbook on the page, or pick an example. If the workbook has a Solver model, it is filled in.</li>
  <li>Choose <b>Solve</b>, and then <b>Keep</b>. To try other inputs, select a cell, type a number and solve again.</li>
  <li>Choose <b>Download</b> to get a copy of the workbook with the answer in it.</li>
</ol>
<img src="manual/images/browser-view.png" alt="The hotel example in a browser, with the sheet on the left and the result on the right" style="max-width: min(100%, 38em)">
</div>
<h2>In Excel</h2>
<p>Add evosheet to Excel if you want to edit formulas between runs, or if your model uses VBA functions.
First save ${link('manifest.xml', `${address}manifest.xml`, ' download')}, which tells Excel where the add-in is. Then follow the steps for your Excel.
In older versions, <b>Home &gt; Add-ins</b> is <b>Insert &gt; My Add-ins</b>.</p>
<div class="ways">${WAYS}
</div>
<div class="illustrated">
<div>
<h3>The first run</h3>
<p>Choose <b>Solve</b> on Excel's <b>Optimization</b> tab to open the pane. Pick one of the <b>Examples</b>, and choose <b>Solve</b> in the pane.
You can also download the examples as files: ${exampleLinks.join(', ')}.</p>
<h3>If the tab does not appear</h3>
<p>Open ${link('', address)} in a browser. If that fails or warns about its certificate, tell whoever sent you this page.
If it opens, your organization may forbid such add-ins. Ask your administrator, and solve in the browser meanwhile.</p>
</div>
<img src="manual/images/form.png" alt="The pane, with the target cell, the changing cells and the constraints filled in" style="max-width: min(100%, 16em)">
</div>
<p><small>evosheet ${VERSION}. ${link('LICENSE.txt', 'Licence')}, ${link('THIRD-PARTY-NOTICES.txt', 'third-party notices')}.</small></p>
</main>`;
  return htmlPage({ title: 'Get started with evosheet', icon: 'assets/icon-32.png', style: STYLE, body });
}
