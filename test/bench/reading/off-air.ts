/** Who sent each picture in the off-air recordings, and to whom, in the order heard. Model-labelled. */
export const OFF_AIR = {
  "cubesat.mp3": [{ from: "RS40S" }],
  "hf-bw-12.wav": [{ from: "DL1RI", to: "M3ARB" }],
  "hf-cut-short.wav": [{}],
  "hf-fade.wav": [{ from: "OZ1LHS", to: "2F0USH" }],
  // The first is cut off after 8 s.
  "hf-interrupted.wav": [
    { from: "DL1RI", to: "M3ARB", isLegible: false },
    { from: "IU1CIW", to: "M3ARB" },
  ],
  "hf-lost-halfway.wav": [{ to: "F4LUH" }],
  "hf-mistuned.wav": [{}],
  "hf-no-header.wav": [{ from: "F4IBN" }],
  "hf-slant.wav": [{ from: "PD1EW" }],
  "hf-two-pictures.wav": [
    { from: "DL1RI", to: "M3ARB" },
    { from: "IU1CIW", to: "M3ARB" },
  ],
  "hf-weak.wav": [{ from: "IU0SCE" }],
  "hf-weak-no-header.wav": [{}],
  "iss-good.wav": [{ from: "RS0ISS" }],
  "iss-noisy.wav": [{ from: "RS0ISS" }],
  "iss-very-noisy.wav": [{ from: "RS0ISS" }],
};
