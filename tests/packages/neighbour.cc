// Usage: neighbour JOB REQUEST FILE...
// A program with functions of its own that are named like those of zlib, Expat, libsvm and HiGHS.

#include <lohmm/lohmm.h>

#include <cstdlib>
#include <iostream>

extern "C" void inflate() {
  std::abort();
}

extern "C" void XML_ParserCreate() {
  std::abort();
}

extern "C" void svm_train() {
  std::abort();
}

extern "C" void Highs_create() {
  std::abort();
}

int main(int count, char** words) {
  try {
    lohmm::Workspace workspace;
    for (int index = 3; index < count; ++index) {
      workspace.load(words[index]);
    }
    std::cout << workspace.run(words[1], words[2]);
  } catch (const lohmm::Error& error) {
    std::cout << "lohmm " << lohmm::version() << ": " << error.what();
  }
}
