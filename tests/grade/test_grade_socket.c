/* For the test of the sandbox. Without arguments, it listens on a free port of the loopback
 * address, prints the port and waits for a minute. With a port, it connects to that listener. */
#include <arpa/inet.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    struct sockaddr *name = (struct sockaddr *)&address;
    socklen_t size = sizeof address;
    const int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0)
        return 1;
    if (argc > 1) {
        address.sin_port = htons((uint16_t)strtoul(argv[1], NULL, 10));
        return connect(fd, name, size) != 0;
    }
    if (bind(fd, name, size) != 0 || listen(fd, 16) != 0 || getsockname(fd, name, &size) != 0)
        return 1;
    printf("%u\n", (unsigned)ntohs(address.sin_port));
    fclose(stdout);
    return (int)sleep(60);
}
