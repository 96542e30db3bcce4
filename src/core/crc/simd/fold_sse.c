#include "kernels.h"

#ifdef X86_KERNELS
#define FOLD_KERNELS codec_fold_sse
#define VECTOR_BYTES 16
#define FEATURES "pclmul,sse4.2"
#define NATIVE __m128i
#define MULTIPLY _mm_clmulepi64_si128
#define SHUFFLE _mm_shuffle_epi8
#define BROADCAST(pair) (pair)
#include "fold_x86.h"
#endif
