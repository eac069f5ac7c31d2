// What main and the bar of the sign-in window say to each other. The site's own pages have no part in it.
import * as z from 'zod/mini';

export const barCommand = z.union([
  z.literal(['show', 'back', 'reload', 'done', 'cancel']),
  z.object({ heightPx: z.number().check(z.gte(0), z.lte(1000)) }),
  /** Null declines the prompt. */
  z.object({ login: z.nullable(z.object({ user: z.string(), password: z.string() })) }),
]);
export type BarCommand = z.infer<typeof barCommand>;

export interface BarState {
  /** The server that the user signs in to. */
  site: string;
  /** Of the page in view, which may be another server's. */
  address: string;
  isLoading: boolean;
  isPopUp: boolean;
  canGoBack: boolean;
  /** False under --no-check-certificate. */
  checksCertificates: boolean;
  fault: string | null;
  /** A server asks for a user and password. */
  prompt: { id: number; asker: string; isRepeated: boolean } | null;
}

/** The preload script's bridge, as the bar uses it. Main refuses the bar every other request. */
export interface BarBridge {
  request(channel: 'bar', command: BarCommand): Promise<unknown>;
  listen(push: 'bar', listener: (state: BarState) => void): void;
}
