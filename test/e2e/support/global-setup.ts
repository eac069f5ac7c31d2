import { refreshTarget } from '../../../build/bundle/targets.mjs';
import { findRuntime } from '../../../build/runtime.mjs';

export default async function globalSetup(): Promise<void> {
  await Promise.all(['desktop', 'cli'].map(refreshTarget));
  process.env.SITESIP_TEST_ELECTRON = (await findRuntime()).executable;
}
