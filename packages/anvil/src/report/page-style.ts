export const STYLE: string = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #1b1f24; --muted: #59636e; --line: #d9dee4;
  --good: #1a7f37; --fair: #8a6100; --poor: #b44b00; --bad: #c9252d; --odd: #7c3fd4; }
@media (prefers-color-scheme: dark) { :root { --page: #0f1318; --card: #181d24; --text: #e6ebf1; --muted: #9aa5b1; --line: #303843;
  --good: #56c46c; --fair: #dcb13c; --poor: #f29252; --bad: #ff7b78; --odd: #b893ff; } }
.STRICTLY_SUCCEEDED { --tone: var(--good); } .CONCEPTUALLY_SUCCEEDED { --tone: var(--fair); } .PARTIALLY_FAILED { --tone: var(--poor); }
.FULLY_FAILED { --tone: var(--bad); } .TEST_SUITE_ERROR { --tone: var(--odd); } .DISABLED { --tone: var(--muted); }
* { box-sizing: border-box; } [hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; }
main { max-width: 1180px; margin: auto; padding: 28px 20px 60px; }
h1 { margin: 0; font-size: 26px; } h3 { margin: 10px 0 2px; font-size: 12px; color: var(--muted); } p { margin: 4px 0 10px; }
code, pre, td { font: 13px/1.45 ui-monospace, monospace; } pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
button, input { font: inherit; color: inherit; } button { padding: 0; border: 0; background: none; cursor: pointer; }
.muted { color: var(--muted); }
.scores { display: grid; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: 10px; margin: 18px 0 24px; }
.score, .list, .panel, input, .show-more { background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
.score { display: grid; padding: 10px 12px 12px; overflow-wrap: anywhere; } .score span { font-size: 13px; } .score strong { font-size: 21px; }
.bar { height: 5px; margin-top: 4px; border-radius: 3px; background: var(--line); } .bar div { height: 100%; border-radius: 3px; background: var(--tone); }
.filters { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; margin-bottom: 12px; } input { flex: 1 1 260px; padding: 7px 12px; }
.badge, .chip { border-radius: 99px; color: var(--tone); background: color-mix(in srgb, var(--tone) 13%, transparent); font: 600 12px/1.5 system-ui, sans-serif; white-space: nowrap; }
.badge { display: inline-block; width: 104px; padding: 2px 0; text-align: center; flex: none; }
.chip { padding: 7px 13px; font-size: 13px; } .chip[aria-pressed=true] { background: var(--tone); color: var(--card); }
.list { overflow: hidden; } .template { margin-top: -1px; border-top: 1px solid var(--line); }
summary { display: flex; gap: 14px; align-items: baseline; padding: 9px 14px; cursor: pointer; } summary:hover, .case:hover { background: var(--page); }
summary::after { content: "\\25B8"; color: var(--muted); } [open] > summary::after { content: "\\25BE"; }
.title { display: grid; flex: 1; min-width: 0; overflow-wrap: anywhere; } .title code { font-weight: 600; } .aside { font-size: 13px; white-space: nowrap; }
.outcome { overflow: hidden; font-size: 13px; text-overflow: ellipsis; white-space: nowrap; } a { color: inherit; }
.panel { margin-top: 8px; overflow: hidden; } dl { display: grid; grid-template-columns: minmax(110px, 22%) 1fr; gap: 6px 16px; margin: 4px 0 0; font-size: 13px; }
dt { font-weight: 600; } dd { margin: 0; overflow-wrap: anywhere; }
.content { padding: 0 14px 14px; } .content > p { font-size: 13px; }
.fault { margin-bottom: 10px; padding: 8px 12px; border-left: 3px solid var(--bad); background: color-mix(in srgb, var(--bad) 8%, transparent); overflow-wrap: anywhere; }
.scroll { overflow-x: auto; container-type: inline-size; } table { min-width: 100%; border-collapse: collapse; }
th { color: var(--muted); font-size: 10px; text-align: left; vertical-align: bottom; } th, td { padding: 4px 12px 4px 0; }
.case { border-top: 1px solid var(--line); cursor: pointer; } .case td { white-space: nowrap; }
.note { max-width: 420px; overflow: hidden; color: var(--muted); text-overflow: ellipsis; }
.more div { position: sticky; left: 0; width: calc(100cqw - 12px); padding-bottom: 10px; }
mark { margin: -4px; padding: 1px 4px; border-radius: 4px; background: var(--bad); color: var(--card); font-weight: 600; }
.show-more { margin-top: 10px; padding: 6px 14px; }
@media (max-width: 640px) { .aside { display: none; } }
`;
