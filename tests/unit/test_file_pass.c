#include "check.h"
#include "extra/shared/file_pass.h"

#include <codec/catalogue.h>

#include <fcntl.h>
#include <unistd.h>

/* Between its opening and its end. The larger size is read by several threads. */
static void a_file_that_changes_size_is_an_error(void)
{
    static const off_t sizes[] = {1 << 20, 20 << 20};
    struct codec_check crc;
    require(codec_check_init(
        &crc, &(struct codec_check_model){.crc = codec_catalogue_find("CRC-32")->model}));
    const int fd = open("changing", O_WRONLY | O_CREAT, 0600);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const off_t later[] = {sizes[i], 0, sizes[i] / 2, sizes[i] - 1, sizes[i] + 1};
        for (size_t j = 0; j < COUNT_OF(later); j++) {
            describe_case("from %ld to %ld", (long)sizes[i], (long)later[j]);
            struct input input;
            struct codec_check_state state = codec_check_start(&crc);
            CHECK(ftruncate(fd, sizes[i]) == 0);
            input_open(&input, "changing");
            CHECK(ftruncate(fd, later[j]) == 0);
            const bool good = pass_over_file(
                &(struct file_pass){.checks = &crc, .states = &state, .count = 1}, &input, NULL);
            CHECK(j == 0 ? good : !good && strstr(input.error, "changed size") != NULL);
            input_close(&input);
        }
    }
    close(fd);
}

int main(void)
{
    RUN(a_file_that_changes_size_is_an_error);
    return 0;
}
