// What counts as a tag, and which tags are easily taken for each other.
export { nearlyTheSame } from "../core/tag-rules.js";

export const LONGEST_TAG = 40;
export const NOT_A_TAG = `That code is not a tag. A tag has letters or digits, ${LONGEST_TAG} at most.`;

/** The tag in a code's text, or "" if it cannot be one. @param {string} text */
export function tagIn(text) {
  const code = text.replace(/\p{Cc}/gu, "").trim();
  // A web address that is too long to be a tag usually ends in one.
  const tag = (code.length > LONGEST_TAG && code.match(/^https?:.*[/=#]([\w-]*\d[\w-]*)\/?$/i)?.[1]) || code;
  return tag.length <= LONGEST_TAG && /[\p{L}\p{N}]/u.test(tag) ? tag : "";
}
