import { create } from 'zustand';
import type { LogFilter } from '../../shared/log-filter';
import { request } from '../app/bridge';

export const useLogFilter = create<LogFilter>(() => ({ kind: 'all', text: '' }));

/** Every line that passes the filter, and not just those in view. */
export const copyLog = (): Promise<void> => request('log:copy', useLogFilter.getState());
