// Types by extension, and back. The vendors' table takes a while to set up, and most sites do without it.
import standard, { Mime } from 'mime/lite';
import otherTypes from 'mime/types/other.js';

let vendors: Mime | undefined;

export const typeOfExtension = (extension: string): string | null =>
  standard.getType(extension) ?? (extension ? (vendors ??= new Mime(otherTypes)).getType(extension) : null);

export const extensionOfType = (type: string): string | null =>
  standard.getExtension(type) ?? (vendors ??= new Mime(otherTypes)).getExtension(type);
