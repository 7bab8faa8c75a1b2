// What each section of a chunk holds, so that later nodes can skip most of them. A slot has two
// words, and each of those has two sets of sections.

// In the first word: sections with a block that shows, and with one that glows.
const SHOWING = 0u;
const GLOWING = 16u;
// In the second: sections with a cell that light can enter, and with one that lacks full daylight.
const OPEN = 0u;
const SHADED = 16u;

fn sections_in(word: u32, which: u32) -> u32 {
    return extractBits(word, which, 16u);
}
