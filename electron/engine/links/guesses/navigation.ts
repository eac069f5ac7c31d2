// The ways in which a script leads to another page, and the signs that it does more than that.
import type { ActionMark } from '../action-markup';

const WINDOW = '(?:window|document|top|self|parent|opener|frames)';
const LOCATION = new RegExp(`(?:^|\\.)location\\.href$|^(?:${WINDOW}\\.(?:[\\w.]+\\.)?)?location$`);
const GOES = new RegExp(`(?:^|\\.)location\\.(?:assign|replace)$|^(?:${WINDOW}\\.)*(?:open|showModalDialog)$`);
const POPUP =
  /pop_?(up|win|it)|(open|new|show|launch)_?(br|new)?_?win|win(dow)?_?open|open_?(url|page|link)|go_?to_?(url|page|link)|jump_?to|^(go_?to|redirect(to)?)$/i;

/** Whether assigning to this, as `a.b.c`, leaves the page. */
export const isLocation = (target: string): boolean => LOCATION.test(target);
/** Whether this is one of the browser's own functions that take a page's address first. */
export const goesToPage = (callee: string): boolean => GOES.test(callee);
/** Whether a function's name says that it opens a page. */
export const isPopup = (name: string): boolean => POPUP.test(name);

const ASKS = /(?:onfirm\w{0,30}(?:\.\w{1,30})?|\bprompt|\bswal(?:\.fire)?|sure\w{0,30}|\bask\w{0,30})\s{0,9}\(/i;
const SENDS = /(?:submit|\.post|\.ajax|\bfetch|\.send|sendBeacon|PostBack)\s{0,9}\(/i;

export const markOfCode = (code: string): ActionMark | undefined =>
  SENDS.test(code) ? 'method' : ASKS.test(code) ? 'confirmation' : undefined;
