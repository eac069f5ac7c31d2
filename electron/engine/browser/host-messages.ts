// What the engine and the desktop program's rendering process say to each other.

/** Names the profile folder, and makes the desktop program start as that process. */
export const HOST_VARIABLE = 'SITESIP_RENDER_PROFILE';

export const OPEN_TAB = 'Host.open';
export const CLOSE_TAB = 'Host.close';
export const TAB_CRASHED = 'Host.crashed';

export interface HostCall {
  id: number;
  tab: number;
  /** One of the above, or a method of the DevTools protocol. */
  method: string;
  parameters?: object;
}

export type HostMessage =
  | { id: number; reply?: unknown; error?: string }
  | { tab: number; event: string; parameters?: unknown }
  | { isReady: true };
