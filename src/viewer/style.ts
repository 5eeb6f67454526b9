// The look of the viewer's page.

/** Below this width [px], maps and plots stand one above another, and the page scrolls. */
export const NARROW = 700;

export const STYLE = `
* { box-sizing: border-box }
[hidden] { display: none !important }
:focus-visible { outline: 2px solid #1667a8; outline-offset: 1px }
html { scroll-padding-bottom: 110px }
body { display: flex; flex-direction: column; min-height: 100dvh; margin: 0; background: #fff; color: #22303c;
  font: 13px/1.4 system-ui, sans-serif; --control: 28px }
header, footer { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; padding: 8px 16px; background: #f3f6f8 }
header { position: relative; z-index: 3 }
/* Without a GPU, Chromium draws the wrong part of a WebGL canvas that something opaque partly covers. */
footer { position: sticky; bottom: 0; z-index: 2; background: #f3f6f8fc }
h1 { flex: 1 1 160px; margin: 0; overflow: hidden; font-size: 15px; text-overflow: ellipsis; white-space: nowrap }
label, .group { display: inline-flex; align-items: center; gap: 6px }
label:has(:disabled), button:disabled { color: #8793a0 }
button, select, input { min-width: 0; margin: 0; color: inherit; font: inherit; accent-color: #1667a8 }
button, select, summary, input[type=text] { height: var(--control); padding: 0 8px; border: 1px solid #b4bfc8;
  border-radius: 4px; background: #fff }
button, summary { cursor: pointer; white-space: nowrap }
button[aria-pressed=true], [open] > summary { border-color: #1667a8; background: #dcebf7 }
input[aria-invalid=true] { border-color: #b3202c; background: #fbeeee }
#layer { width: 220px }
#runs select { max-width: 170px }

summary { display: flex; align-items: center; justify-content: center; list-style: none }
.menu { position: absolute; top: 100%; right: 8px; display: grid; gap: 8px; width: 320px; max-height: 70dvh; padding: 12px;
  overflow: auto; border: 1px solid #b4bfc8; border-radius: 4px; background: #fff; box-shadow: 0 3px 12px #22303c30 }
.menu p, .menu dl, .menu dd { margin: 0 }
.row { display: flex; align-items: center; gap: 6px }
.row > span:first-child { flex: 0 0 88px }
.row > :is(select, button, input:not([type=checkbox])) { flex: 1; width: 0 }
.switches { display: grid; grid-template-columns: 1fr 1fr; gap: 6px }
.menu dl { display: grid; grid-template-columns: auto 1fr; gap: 5px 12px }
.menu dt { font-weight: 600; white-space: nowrap }

#message, #progress { margin: 0; padding: 6px 16px; white-space: pre-wrap; overflow-wrap: anywhere }
#message { background: #fbeeee; color: #6e1119 }
#progress { background: #e8f2fa }
#progress progress { width: 90px; margin-right: 8px; vertical-align: middle }
main { position: relative; display: flex; flex: 1; flex-direction: column; margin: 8px 16px 4px }
#maps { display: flex; flex: 1; min-height: 320px }
#maps.stale { opacity: 0.4 }
.map { position: relative; flex: 1; overflow: hidden; cursor: crosshair; touch-action: none; user-select: none }
.map > *, .map canvas { position: absolute; overflow: hidden }
.map:focus-visible > :first-child::after { content: "+"; position: absolute; top: 50%; left: 50%; font-size: 30px;
  line-height: 1; text-shadow: 0 0 3px #fff, 0 0 3px #fff; transform: translate(-50%, -54%) }
svg { display: block }
#tools { position: absolute; top: 32px; right: 38px; display: flex; flex-direction: column; gap: 4px }
#tools button { width: var(--control); padding: 0; font-size: 16px }
#tools svg { margin: auto; fill: none; stroke: currentColor; stroke-width: 1.5 }

#plots { display: flex; align-items: end; gap: 0 16px }
#plots section { flex: 1; min-width: 0; padding-top: 8px }
.plot { overflow: hidden; touch-action: pan-y; user-select: none }
.bar { display: flex; flex-wrap: wrap; justify-content: end; gap: 4px; padding: 2px 14px 2px 2px }
.bar button { min-width: var(--control) }
#places { display: contents }
#places button { border-left-width: 5px; font-variant-numeric: tabular-nums }
#notes { margin: 2px 0; color: #5d6b77; white-space: pre-wrap; overflow-wrap: anywhere }

#play { width: 64px }
#frame { flex: 1; height: var(--control) }
#clock { min-width: 110px; font-variant-numeric: tabular-nums }
#hint { flex-basis: 100%; height: 1.4em; overflow: hidden; color: #4d5b67; font-variant-numeric: tabular-nums }

@media (pointer: coarse), (max-width: ${NARROW}px) {
  body { --control: 36px }
  .switches label { min-height: 30px }
  /* A phone's browser zooms in on a field whose text is smaller. */
  input[type=text] { font-size: 16px }
}
@media (max-width: ${NARROW}px) {
  header, footer { padding: 6px 8px; gap: 6px }
  #layer, #runs, nav { flex: 1 1 45% }
  #runs, nav { flex-basis: 100% }
  #runs select, nav > * { flex: 1; max-width: none }
  .menu { left: 8px; width: auto }
  main { margin: 6px 4px }
  #maps, #plots { flex-direction: column; align-items: stretch }
  #maps { flex: none }
  .map { flex: none; height: max(340px, 100svh - 430px) }
  main:not(:has(#plots > :not([hidden]))) .map:only-child { height: max(340px, 100svh - 220px) }
  #tools { right: 12px }
  #clock { min-width: 0 }
  #hint { height: 2.8em }
}
`;
