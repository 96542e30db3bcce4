/* What crc find says of its findings. */
#ifndef CRC_ADVICE_H
#define CRC_ADVICE_H

#include <codec/recover.h>

/* Returns whether any fit is strong enough to be a result. */
bool print_findings(const struct codec_capture *capture, const struct codec_findings *findings);

#endif
