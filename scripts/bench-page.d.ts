interface Window {
  /** What bench-page.mjs records inside the page. Times are in milliseconds. */
  probe: {
    askedAt: number;
    longestTask: number;
    largestReply: number;
    progress: number;
    changed: Promise<number>;
    changeOf(selector: string): Promise<number>;
  };
}
