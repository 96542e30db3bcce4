#include "kernels.h"

#ifdef X86_KERNELS
#define FOLD_KERNELS codec_fold_avx2
#define VECTOR_BYTES 32
#define FEATURES "pclmul,vpclmulqdq,avx2,bmi2"
#define NATIVE __m256i
#define MULTIPLY _mm256_clmulepi64_epi128
#define SHUFFLE _mm256_shuffle_epi8
#define BROADCAST _mm256_broadcastsi128_si256
#include "fold_x86.h"
#endif
